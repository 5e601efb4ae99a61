import { box, type Capture, capturesOf, caseOf, customMirror, demangle, dump, type Field } from "typeglass";
import { type Image, images, mirror, type Mirror, type Type, typeByName, typeOf } from "typeglass";
import { typeIs, type User } from "./same.js";

declare const user: User;

const type = typeOf<User>();
typeIs<Type<User>>()(type);
typeIs<readonly Field[]>()(type.fields);
typeIs<Type | undefined>()(type.element);
typeIs<Date>()(typeOf<Date>().construct(0));
export const widened: Type = type;
// @ts-expect-error Types are told apart by what they stand for.
export const wrong: Type<string> = type;
// @ts-expect-error There is no such kind.
export const isRecord = type.kind === "record";
// @ts-expect-error A Type cannot be changed.
type.name = "";

typeIs<Type | undefined>()(typeByName(type.mangledName));
typeIs<string>()(demangle(type.mangledName, { simplified: true }));
typeIs<Image[]>()(images());

typeIs<Mirror>()(mirror(user));
typeIs<string | undefined>()(mirror(user).case);
typeIs<Mirror | undefined>()(mirror(user).superclass);
for (const child of mirror(user).children) typeIs<Mirror>()(mirror(child.value, child.type));
typeIs<string[]>()([
  dump(user),
  dump(user, type),
  dump(user, { maxDepth: 1 }),
  dump(user, { getters: true }, type),
]);
// @ts-expect-error There is no such option.
dump(user, { depth: 1 });
export class Redacted {
  [customMirror](): string {
    return "hidden";
  }
}

typeIs<string | undefined>()(caseOf<"a" | "b">("a"));
// @ts-expect-error The value must be one of the cases.
caseOf<"a" | "b">("c");

typeIs<User>()(box(user).value);
typeIs<Type<User>>()(box(user).type);
// @ts-expect-error A box cannot be refilled.
box(user).value = user;

typeIs<Capture[] | undefined>()(capturesOf((count: number) => count));
// @ts-expect-error It takes a function.
capturesOf(user);
