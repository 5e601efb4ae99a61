// However a type or one of typeglass's functions reaches a file, it means the same.

import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const built = await importProject(
  {
    "shapes/types.ts": `(globalThis as any).typesWereLoaded = true;
      export interface Scaled { scale: (by: number) => string; tag: string }
      export type Direction = "north" | "south";`,
    "shapes/index.ts": `export type { Direction, Direction as Heading } from "./types.js";
      export type * as all from "./types.js";`,
    "node_modules/outcome/package.json": { name: "outcome", version: "1.0.0", types: "index.d.ts" },
    "node_modules/outcome/index.d.ts": `export type Outcome<V> = { good: true; value: V } | { good: false };
      export declare function Outcome(): void;`,
    "author.ts": `import { typeOf } from "typeglass";
      import { Book } from "./book.js";
      export class Author { books: Book[] = []; first = () => new Book(this) }
      export const authorType = typeOf<Author>();`,
    "book.ts": `import { typeOf } from "typeglass";
      import { Author } from "./author.js";
      export class Book { constructor(public by: Author = new Author()) {} }
      export const bookType = typeOf<Book>();`,
    "secret.ts": `export default class Secret { #value = 1; }`,
    "checks.ts": `export { is as fits } from "typeglass"; export * as glass from "typeglass";`,
    "all-checks.ts": `export * from "./checks.js"; export { validate as default } from "typeglass";`,
    "indirect.ts": `import review, { fits, glass } from "./all-checks.js";
      import * as everything from "./all-checks.js";
      export const indirect = (value: unknown) => [
        fits<1>(value), glass.is<1>(value), everything.glass.is<1>(value), !review<1>(value).issues,
      ];`,
    "other.ts": `import { typeOf } from "typeglass";
      export const viaImportType = typeOf<import("./shapes/types.js").Scaled>();`,
    "main.ts": `import * as glass from "typeglass";
      import { is, is as matches, typeOf } from "typeglass";
      import type { Outcome } from "outcome";
      import type { all, Direction, Heading } from "@shapes";
      import type { Scaled } from "./shapes/types.js";
      import type Hidden from "./secret.js";
      export * from "./book.js";
      export * from "./author.js";
      export * from "./indirect.js";
      export * from "./other.js";
      export { default as Secret } from "./secret.js";
      export const scaled = typeOf<Scaled>();
      export const directions = (value: unknown) => [is<Direction>(value), is<Heading>(value), is<all.Direction>(value)];
      export const isOutcome = (value: unknown) => is<Outcome<number>>(value);
      export const isSecret = (value: unknown) => is<Hidden>(value);
      const alias = is;
      const { is: picked } = glass;
      export const spellings = (value: unknown) => [
        matches<1>(value), glass.is<1>(value), glass["is"]<1>(value), alias<1>(value), picked<1>(value),
        (is)<1>(value), is?.<1>(value), [value].every(is<1>), is<1>(value,),
      ];
      export function lookAlike(value: unknown) {
        const is = <T,>(...given: T[]) => given.length;
        return is<unknown>(value);
      }`,
  },
  { compilerOptions: { module: "preserve", paths: { "@shapes": ["./shapes/index.ts"] } } },
);

test("a type is the same however it is imported, and its module is not loaded", () => {
  expect(built.viaImportType).toBe(built.scaled);
  expect(built.scaled.fields.map(({ type }) => type.name)).toEqual(["(by: number) => string", "string"]);
  expect(globalThis.typesWereLoaded).toBeUndefined();
});

test("types come through barrels, path aliases and packages", () => {
  expect(built.directions("north")).toEqual([true, true, true]);
  expect(built.directions("east")).toEqual([false, false, false]);
  expect([1, "x"].map((value) => built.isOutcome({ good: true, value }))).toEqual([true, false]);
});

test("a class with private members is found though only its type was imported", () => {
  expect([new built.Secret(), {}].map(built.isSecret)).toEqual([true, false]);
});

test("classes whose files import each other reflect each other", () => {
  expect(built.authorType.fields[0].type.element).toBe(built.bookType);
  expect(built.bookType.fields[0].type).toBe(built.authorType);
  expect(built.bookType.construct()).toBeInstanceOf(built.Book);
});

test("a call is known by what it resolves to, never by its spelling", () => {
  expect(new Set([...built.spellings(1), ...built.indirect(1)])).toEqual(new Set([true]));
  expect(new Set([...built.spellings(2), ...built.indirect(2)])).toEqual(new Set([false]));
  expect(built.lookAlike(1)).toBe(1);
});
