// What the compiler's records say, as `Type` shows it.

import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const DECLARATIONS = `
type Earlier = "b" | "a";
/** Someone who signs in. @see nothing */
interface User {
  /** Never reused. */
  readonly id: number;
  name?: string;
}
interface Admin extends User { level: 1 | 2 }
interface Page<T> { items: T[] }
type Named = { title: string };
type Book = Named & { pages: number; isbn?: string };
type Letter = "a" | "c" | "b";
enum Gear { Reverse = -1, Idle, Drive }
class Span { #hidden = 1; ends!: number[]; constructor() { throw 1; } get count(): number { throw 2; } grow() {} }
`;

// Each is written as the checker would print it, so that the two can be compared.
const NAMES = [
  "User",
  "Page<User>",
  "string[]",
  "(string | number)[]",
  "readonly User[]",
  "Map<string, Set<Date>>",
  "[a: string, b?: number | undefined, ...rest: boolean[]]",
  "{ a: string; readonly b: number; }",
  '{ "a-b": 1; }',
  "Partial<User>",
  "Record<string, User>",
  "`${number}px`",
  "Uppercase<string>",
  "Gear",
  "Gear.Idle",
  "-1n",
  "Promise<void>",
  "(a: string, ...rest: number[]) => void",
  "Named & User",
  "object",
];

const { types, named, images } = await importProject({
  "main.ts": `import { typeOf } from "typeglass";${DECLARATIONS}
    export { images } from "typeglass";
    export const types = {
      ${["Earlier", "User", "Admin", "Book", "Letter", "Gear", "Span"].map((name) => `${name}: typeOf<${name}>()`).join()},
      page: typeOf<Page<User>>(),
      users: typeOf<User[]>(),
      optional: typeOf<null | User | boolean>(),
      frozen: typeOf<Readonly<Required<User>>>(),
    };
    export const named = [${NAMES.map((name) => `typeOf<${name}>()`).join()}];`,
});

const outline = (type) =>
  type.fields.map(
    (each) => `${each.readonly ? "readonly " : ""}${each.name}${each.optional ? "?" : ""}: ${each.type}`,
  );

// Looked at here, before any test has read a type.
const { sections } = globalThis[Symbol.for("typeglass.registry")];
const decoded = () => sections.filter((section) => section.payload);
const [atLoad, firstKind, afterFirstUse] = [decoded(), types.Letter.kind, decoded()];

test("sections are decoded on first use, not at load", () => {
  expect(sections.length).toBeGreaterThan(5);
  expect(atLoad).toEqual([]);
  expect(firstKind).toBe("union");
  expect(afterFirstUse).toHaveLength(1);
});

test("fields carry their name, type, modifiers and comment", () => {
  expect(types.User).toMatchObject({ kind: "object", name: "User", doc: "Someone who signs in." });
  expect(types.User.fields[0]).toMatchObject({
    name: "id",
    optional: false,
    readonly: true,
    doc: "Never reused.",
  });
  expect(outline(types.Admin)).toEqual(["readonly id: number", "name?: string", "level: 1 | 2"]);
  expect(outline(types.frozen)).toEqual(["readonly id: number", "readonly name: string"]);
  expect(outline(types.Book)).toEqual(["title: string", "pages: number", "isbn?: string"]);
});

test("a class is described without being constructed, and without its #private names", () => {
  expect(types.Span.kind).toBe("class");
  expect(outline(types.Span)).toEqual(["ends: number[]", "readonly count: number"]);
});

test("members are in declared order, whatever the checker met first", () => {
  expect(types.Letter.members.map(({ value }) => value)).toEqual(["a", "c", "b"]);
  expect(types.optional.members.map(String)).toEqual(["null", "User", "boolean"]);
  expect(types.Gear.members.map(({ name, value }) => [name, value])).toEqual([
    ["Gear.Reverse", -1],
    ["Gear.Idle", 0],
    ["Gear.Drive", 1],
  ]);
});

test("each type is one object, however it is reached", () => {
  expect(types.page.typeArguments[0]).toBe(types.User);
  expect(types.page.fields[0].type).toBe(types.users);
  expect(types.users.element).toBe(types.User);
  expect(images().flatMap((image) => image.types)).toContain(types.Admin);
});

test("names are those that the checker prints", () => {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { strict: true, target: 99, lib: ["lib.es2022.d.ts"] },
  });
  const file = project.createSourceFile("names.ts", `${DECLARATIONS} type All = [${NAMES.join()}];`);
  const checker = project.getTypeChecker().compilerObject;
  const printed = file.compilerNode.statements
    .at(-1)
    .type.elements.map((node) =>
      checker.typeToString(checker.getTypeFromTypeNode(node), undefined, ts.TypeFormatFlags.NoTruncation),
    );
  // A record leaves out the `undefined` that `?` adds.
  expect(named.map(String)).toEqual(printed.map((text) => text.replace(" | undefined", "")));
});
