// Tags and the order of a union are in the syntax alone, which a call may have to find somewhere else.

import { beforeAll, expect, test } from "vitest";
import { importProject } from "../support/project.js";

const LIBRARY = `import { is, type TypeArgument } from "typeglass";
/** @format email */
export type Email = string;
export class Inbox<T> {
  constructor(public type?: TypeArgument<T>) {}
  takes(value: unknown) { return is<T>(value); }
}
export class Filter<T> {
  takes(value: unknown, type?: TypeArgument<T>) { return is<T>(value); }
}
export const EmailInbox = Inbox<Email>;
export const shared = new Filter<Email>();`;

/** Each has a `value` to check against Email. */
const CASES = {
  "a class that inherits its constructor": "class A extends Inbox<Email> {} return new A().takes(value);",
  "a call of super":
    "class A extends Inbox<Email> { constructor() { super(); } } return new A().takes(value);",
  "a generic heir": "class A<U> extends Inbox<U[]> {} return new A<Email>().takes([value]);",
  "the heir of an heir":
    "class A<U> extends Inbox<U> {} class B extends A<Email> {} return new B().takes(value);",
  "a class that was given its argument":
    "const a = { Inbox: Inbox<Email> }; return new a.Inbox().takes(value);",
  "a function that was given its argument": "const a = { takes: is<Email> }; return a.takes(value);",
  "a class under a new name": "const Emails = Inbox<Email>; return new Emails().takes(value);",
  "a class in parentheses": "return new (Inbox<Email>)().takes(value);",
  "an imported class under a new name": "return new EmailInbox().takes(value);",
  "a method of a new object": "return new Filter<Email>().takes(value);",
  "a method of a constant": "const a = new Filter<Email>(); return a.takes(value);",
  "a method of an import": "return shared.takes(value);",
  "a method of a parameter": "return ((a?: Filter<Email>) => a?.takes(value))(new Filter());",
  "a method of a field":
    "class A { filter = new Filter<Email>(); run() { return this.filter.takes(value); } } return new A().run();",
  "the heir of a class that was given its argument":
    "const A = Filter<Email>; class B extends A {} return new B().takes(value);",
  "an inherited method":
    "class A extends Filter<Email> { run() { return this.takes(value); } } return new A().run();",
};

let program;
beforeAll(async () => {
  const cases = Object.entries(CASES).map(([name, body]) => `"${name}"(value: unknown) { ${body} }`);
  program = await importProject({
    "library.ts": LIBRARY,
    "main.ts": `import { is } from "typeglass";
      import { type Email, EmailInbox, Filter, Inbox, shared } from "./library.js";
      export const cases = { ${cases.join(",\n")} };
      class Sizes extends Inbox<"small" | "medium" | "large"> {}
      export const sizes = new Sizes().type;
      class Lists<U> { filter = new Filter<U[]>(); }
      export const takesNumbers = (value: unknown) => new Lists<number>().filter.takes(value);
      const widened: Filter<string> = new Filter<Email>();
      export const takesText = (value: unknown) => widened.takes(value);`,
  });
});

test.each(Object.keys(CASES))("tags reach %s", (name) => {
  expect(["ada@example.com", "ada"].map(program.cases[name])).toEqual([true, false]);
});

test("a base's union keeps its declared order", () => {
  expect(program.sizes.members.map(({ value }) => value)).toEqual(["small", "medium", "large"]);
});

test("arguments that were written for another type do not count", () => {
  expect([[1], ["a"]].map(program.takesNumbers)).toEqual([true, false]);
  expect(program.takesText("ada")).toBe(true);
});
