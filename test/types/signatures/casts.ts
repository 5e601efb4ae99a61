import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { cast, CastError, type Exact, is, type Issue, parse, parserOf, schemaOf, stringify } from "typeglass";
import {
  coerce,
  coercerOf,
  type Coercible,
  type Defaulted,
  type TypeArgument,
  typeOf,
  validate,
} from "typeglass";
import { typeIs, type User } from "./same.js";

declare const value: unknown;
declare const user: User;
declare const either: User | string;

if (is<User>(value)) typeIs<User>()(value);
if (is(value, typeOf<User>())) typeIs<User>()(value);
if (!is<User>(either)) typeIs<string>()(either);
typeIs<User>()(cast<User>(value));
typeIs<User>()(cast(value, typeOf<User>()));
// @ts-expect-error A Type must be of the type that is asked for.
cast<User>(value, typeOf<string>());

const result = validate<User>(value);
if (result.issues) typeIs<readonly Issue[]>()(result.issues);
else typeIs<User>()(result.value);
// @ts-expect-error The value is there only once the issues are ruled out.
void result.value.name;
if (value instanceof CastError) typeIs<readonly PropertyKey[] | undefined>()(value.issues.at(0)?.path);

export const exact: Exact<User> = user;
export const loose: User = cast<Exact<User>>(value);
typeIs<string | null>()(cast<Exact<string | null>>(value));

typeIs<User>()(parse<User>(""));
typeIs<string>()(stringify(user));
// @ts-expect-error It takes text.
parse<User>(value);
// @ts-expect-error The value must be a User.
stringify<User>({ id: 1 });

const schema = schemaOf<User>();
export const standard: StandardSchemaV1<User, User> & StandardJSONSchemaV1<User, User> = schema;
typeIs<User>()(value as StandardSchemaV1.InferOutput<typeof schema>);
const parser = parserOf<{ at: Date }>();
typeIs<{ at: Date }>()(value as StandardSchemaV1.InferOutput<typeof parser>);
typeIs<{ at: string }>()(value as StandardSchemaV1.InferInput<typeof parser>);

typeIs<User>()(coerce<User>(new URLSearchParams()));
typeIs<User>()(coerce(value, typeOf<User>()));
// @ts-expect-error A Type must be of the type that is asked for.
coerce<User>(value, typeOf<string>());
type Search = { page: number; tags: string[]; order: "new" | "old" };
const coercer = coercerOf<Search>();
export const standardCoercer: StandardSchemaV1<Coercible<Search>, Search> = coercer;
typeIs<Search>()(value as StandardSchemaV1.InferOutput<typeof coercer>);
export const sent: StandardSchemaV1.InferInput<typeof coercer>[] = [
  {},
  { page: "2", tags: "a", order: "" },
  { page: 2 },
];
// @ts-expect-error A choice is sent as one of its texts.
export const unknownChoice: Coercible<Search> = { order: "best" };
export const defaulted: Search = parse<Defaulted<Search>>("");

declare function getJson<T>(url: string, type?: TypeArgument<T>): Promise<T[]>;
typeIs<Promise<User[]>>()(getJson<User>("/"));
typeIs<Promise<User[]>>()(getJson("/", typeOf<User>()));
// @ts-expect-error As a callback it would get the index for a type.
["/"].map(getJson<User>);
