import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const TEMPLATE = "`a\\`b\\\\c\\${d}$-${string}`";

const { padded, template, isList, typeByName } = await importProject({
  "main.ts": `import { is, type TypeArgument, typeOf } from "typeglass";
    export { typeByName } from "typeglass";
    export const padded = typeOf<{ "007": 1; 7: 2; 0: 3 }>();
    export const template = typeOf<${TEMPLATE}>();
    export const isList = <T>(value: unknown, type?: TypeArgument<T>) => is<T[]>(value);`,
});

test("a key of digits is quoted unless it reads back as itself", () => {
  expect(padded.name).toBe('{ "007": 1; 7: 2; 0: 3; }');
});

test("the text of a template is escaped as it was written", () => {
  expect(template.name).toBe(TEMPLATE);
});

test("a template with no holes is not a valid name", () => {
  const text = "$x007b$qtexts$q$x003a$x005b$qa$q$x005d$x002c$qholes$q$x003a$x005b$x005d$x007d";
  expect(() => typeByName(`$TP${text.length}${text}_`)).toThrow("the parts of a type do not fit its kind");
});

test("a generic function that is given a value for its Type says what to write", () => {
  expect(() => isList([], 0)).toThrow("write the type in angle brackets, as in is<User>(value)");
});
