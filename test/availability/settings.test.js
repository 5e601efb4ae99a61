import fc from "fast-check";
import semver from "semver";
import { expect, onTestFinished, test, vi } from "vitest";
import { rangesText } from "../../dist/compiler/availability/ranges.js";
import { targetsText } from "../../dist/compiler/settings/describe.js";
import { semverRanges } from "../../dist/compiler/settings/targets.js";
import { versionNumber } from "../../dist/runtime/availability/versions.js";
import { createProject, runCli } from "../support/project.js";
import { settingsAt } from "./support.js";

const projectWith = (manifest, files) => createProject({ "package.json": manifest, ...files });

test.each([
  [{ typeglass: { targets: "Safari 16.x, ios 15, nodejs v18" } }, "safari 16, safari_ios 15, node 18"],
  [{ typeglass: { targets: ["node20", "chrome 100"] } }, "node 20, chrome 100"],
  [{ typeglass: { targets: { node: "^18.17 || >=20.3" } } }, "node ^18.17 || >=20.3"],
  [{ typeglass: { targets: "modern", macros: { modern: "deno 2, bun 1.1" } } }, "deno 2, bun 1.1"],
  [{ typeglass: { targets: "node 22" }, engines: { node: ">=18" }, browserslist: "safari 15" }, "node 22"],
  [{ engines: { node: ">=18" }, browserslist: ["ios_saf 15.2-15.3"] }, "safari_ios 15.2, node 18"],
  [{ browserslist: ["and_chr >= 90"] }, "chrome_android 90"],
  [{ engines: { node: "*" } }, ""],
  [{}, ""],
])("the targets of %j are %j", (manifest, text) => {
  expect(targetsText(settingsAt(projectWith(manifest)).flavors[0].targets)).toBe(text);
});

test.each([
  [{ target: "node 20" }, 'did you mean "targets"?'],
  [{ targets: "node 0" }, "all zeros"],
  [{ targets: "a", macros: { a: "b", b: "a" } }, "a → b → a"],
  [{ domains: { Beta: "maybe" } }, "domains.Beta"],
  [{ domains: { node: "dynamic" } }, "already has a meaning"],
  [{ flavors: { web: {} }, flavor: "wbe" }, 'did you mean "web"?'],
  [{ polyfills: "Array.prototype.at" }, "polyfills"],
])("%j is refused", (typeglass, words) => {
  expect(() => settingsAt(projectWith({ typeglass }))).toThrow(words);
});

test.each([
  ["bare CR line ends", {}, "safari 15, chrome 100"],
  ["BROWSERSLIST_CONFIG", { BROWSERSLIST_CONFIG: "config/browsers" }, "firefox 110"],
  ["BROWSERSLIST_CONFIG naming a package.json", { BROWSERSLIST_CONFIG: "config/package.json" }, "chrome 90"],
  ["BROWSERSLIST_ROOT_PATH", { BROWSERSLIST_ROOT_PATH: "config" }, ""],
])("browserslist's queries are found with %s", (_, variables, text) => {
  const folder = projectWith(
    {},
    {
      ".browserslistrc": "# ours\rsafari 15\rchrome 100\r",
      "config/browsers": "firefox 110",
      "config/package.json": { browserslist: ["chrome 90"] },
    },
  );
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const [name, path] of Object.entries(variables)) vi.stubEnv(name, `${folder}/${path}`);
  expect(targetsText(settingsAt(folder).flavors[0].targets).split(", ").sort()).toEqual(
    text.split(", ").sort(),
  );
  vi.stubEnv("BROWSERSLIST_CONFIG", `${folder}/gone`);
  expect(() => settingsAt(folder)).toThrow(/BROWSERSLIST_CONFIG.*there is no file/);
});

test("a range holds the versions that semver says it does, and so does its printed form", () => {
  const part = fc.integer({ min: 0, max: 3 });
  const version = (minLength) =>
    fc
      .array(part, { minLength, maxLength: 2 })
      .chain((rest) => part.map((major) => [major + 1, ...rest].join(".")));
  const comparator = fc
    .tuple(fc.constantFrom("", "^", "~", ">", ">=", "<", "<="), version(0))
    .map((each) => each.join(""));
  const some = (item, separator) =>
    fc.array(item, { minLength: 1, maxLength: 2 }).map((all) => all.join(separator));
  const property = fc.property(some(some(comparator, " "), " || "), version(2), (range, candidate) => {
    const ranges = semverRanges(range) ?? [];
    fc.pre(semver.minVersion(range)?.version !== "0.0.0");
    const at = versionNumber(candidate);
    const expected = semver.satisfies(candidate, range);
    expect(ranges.some(([from, to]) => from <= at && at < to)).toBe(expected);
    if (ranges.length > 0) expect(semver.satisfies(candidate, rangesText(ranges))).toBe(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test("typeglass config says where each value came from", () => {
  const manifest = { engines: { node: ">=20" }, typeglass: { domains: { Beta: "dynamic" } } };
  const folder = projectWith(manifest, { ".browserslistrc": "safari 16" });
  const { stdout } = runCli(folder, ["config", "--platform-apis", "error", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    targets: { value: "safari 16, node 20", origin: ".browserslistrc; package.json, engines.node" },
    "domains.Beta": { value: "dynamic", origin: "package.json, typeglass.domains.Beta" },
    platformApis: { value: "error", origin: "command line, platformApis" },
    cache: { value: true, origin: "default" },
  });
  expect(runCli(folder, ["config"]).stdout).toMatch(/^targets +safari 16, node 20 +\(\.browserslistrc;/);
});
