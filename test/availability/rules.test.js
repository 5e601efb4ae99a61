import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { checkerFor, copyOfFixture, passesFilter, settingsAt } from "./support.js";

const folder = copyOfFixture("rules");
const check = checkerFor(folder);
const groups = readdirSync(folder).filter((name) => !name.includes(".") && name !== "node_modules");

describe.each(groups)("%s", (group) => {
  const settings = settingsAt(join(folder, group));
  test.each(readdirSync(join(folder, group)).filter((name) => /\.tsx?$/.test(name)))("%s", (name) => {
    const path = join(folder, group, name);
    const lines = readFileSync(path, "utf8").split("\n");
    const expected = lines.flatMap((line, i) => {
      const code = /\/\/! ([\w-]+)$/.exec(line)?.[1];
      return code ? `${i + 1} ${code}: ${line}` : [];
    });
    const found = check(path, settings).map(
      ({ code, location }) => `${location.line} ${code}: ${location.lineText}`,
    );
    expect([...new Set(found)]).toEqual(expected);
    if (expected.some((each) => !each.includes("partial-support")))
      expect(passesFilter(path, settings)).toBe(true);
  });
});

test.each([
  ["attributes/introduced.ts", "fresh needs node 22, safari 17, but this code may run on node 20, safari 16"],
  [
    "attributes/obsoletion.ts",
    "gone was obsoleted in node 20, and this code runs on node 20 or later; it is now fresh",
  ],
  ["attributes/unavailable-within-unavailable.ts", "never is unavailable: never"],
  [
    "domains/parents.ts",
    "inSamsung21 needs samsunginternet_android 21, but this code may run on samsunginternet_android 20",
  ],
  [
    "flavors/both.ts",
    "Array.prototype.toSorted needs safari 16, but this code may run on safari 15 (flavor web)",
  ],
  [
    "node/modules.ts",
    'AbortSignal.any is missing from node >=18 <18.17 || >=19 <20.3 (the target "node ^18.17 || >=20.3" would pass)',
  ],
  [
    "partial/notes.ts",
    "AbortSignal.timeout works only in part in chrome >=110 <124: Always aborts with an AbortError on timeout, not a TimeoutError.",
  ],
  ["mistakes/attributes.ts", '"safary" is not a platform, domain or macro; did you mean "safari"?'],
  ["mistakes/attributes.ts", 'the macro "ping" never ends: ping → pong → ping'],
])("%s says: %s", (file, message) => {
  const found = check(join(folder, file), settingsAt(join(folder, file, "..")));
  expect(found.map((each) => each.message)).toContain(message);
});

// One risky line would take its whole file to the checker, so each is also tried alone.
test.each([
  "markup/elements.tsx",
  "markup/option-values.ts",
  "old-safari/options.ts",
  "old-safari/constructors.ts",
])("each use in %s passes the filter by itself", (file) => {
  const lines = readFileSync(join(folder, file), "utf8").split("\n");
  const declarations = lines.filter((line) => /^(?:declare )?const /.test(line));
  const settings = settingsAt(join(folder, file, ".."));
  const missed = lines.filter((line) => {
    if (!/^\S.*[;}] \/\/! /.test(line)) return false;
    const path = join(createProject({}), basename(file));
    writeFileSync(path, [...declarations, line].join("\n"));
    return !passesFilter(path, settings);
  });
  expect(missed).toEqual([]);
});

test("a mistake is marked at its own place in the comment", () => {
  const found = check(join(folder, "mistakes/attributes.ts"), settingsAt(join(folder, "mistakes")));
  const marked = found.map(({ location: { lineText, column, length } }) =>
    lineText.substr(column - 1, length),
  );
  expect(marked).toEqual(
    expect.arrayContaining(["safary", "1.two", "0.0", "1999", "deprecated: 18", "ping", "chrom", "nod"]),
  );
});
