// Faults that users have reported against similar tools. The lines that describe a behaviour in words are in
// records.test.js, modules.test.js and the plugin's own tests.

import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { readCastCases } from "../support/corpora.js";
import { importProject } from "../support/project.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";

const cases = readCastCases().filter((each) => each.accept);

const built = await importProject({
  ...Object.fromEntries(cases.map(({ types }, i) => [`case${i}.ts`, types])),
  "main.ts": `${IMPORTS}
    ${cases.map((_, i) => `import type { T as T${i} } from "./case${i}.js";`).join("\n")}
    export const all = [${cases.map((_, i) => enginesOf(`T${i}`)).join()}];`,
});

test.each(cases.map((each, i) => [each.kind, each, i]))("%s", (_, { accept, reject }, i) => {
  const verdicts = (list) => list.map((text) => [text, verdictOf(built.all[i], runInThisContext(text))]);
  expect(verdicts(accept)).toEqual(accept.map((text) => [text, true]));
  expect(verdicts(reject)).toEqual(reject.map((text) => [text, false]));
});
