// The import rules of docs/architecture.md.

import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { reachableFrom } from "../../dist/runtime/format/graph.js";
import { repositoryRoot } from "../support/project.js";

const MAY_IMPORT = {
  runtime: [],
  compiler: ["runtime"],
  emitters: ["runtime"],
  plugin: ["compiler", "emitters", "runtime"],
  inspector: ["runtime"],
  cli: ["plugin", "compiler", "emitters", "inspector", "runtime"],
};

/** Each import as { file, from, specifier, to }. `from` and `to` are top folders; `to` is unset for a package. */
const imports = Object.keys(MAY_IMPORT).flatMap((from) =>
  readdirSync(join(repositoryRoot, from), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => {
      const file = join(repositoryRoot, from, path);
      return ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName: specifier }) => ({
        file: join(from, path),
        from,
        specifier,
        to:
          specifier.startsWith(".") && relative(repositoryRoot, join(dirname(file), specifier)).split(sep)[0],
      }));
    }),
);

const targetOf = (file, specifier) => join(dirname(file), specifier.replace(/\.js$/, ".ts"));
const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
const offenders = (isWrong) => imports.filter(isWrong).map(({ file, specifier }) => `${file}: ${specifier}`);

test("a folder imports only the folders that it may", () => {
  expect(new Set(imports.map(({ from }) => from))).toEqual(new Set(Object.keys(MAY_IMPORT)));
  expect(offenders(({ from, to }) => to && to !== from && !MAY_IMPORT[from].includes(to))).toEqual([]);
});

test("the runtime and the emitters import no package and nothing of Node's", () => {
  expect(offenders(({ from, to }) => !to && ["runtime", "emitters"].includes(from))).toEqual([]);
});

test("only the compiler loads TypeScript", () => {
  expect(
    offenders(({ from, specifier }) => from !== "compiler" && /^(@?ts-morph|typescript)\b/.test(specifier)),
  ).toEqual([]);
});

/** What a file's published declarations import, which is all that its exports' types are made from. */
function declaredImportsOf(file) {
  const text = readFileSync(join(repositoryRoot, "dist", file.replace(/\.ts$/, ".d.ts")), "utf8");
  return ts
    .preProcessFile(text)
    .importedFiles.flatMap(({ fileName }) => (fileName.startsWith(".") ? targetOf(file, fileName) : []));
}

test("nothing that other folders import from the compiler shows a type of the checker's", () => {
  const showsChecker = ({ file, specifier }) =>
    reachableFrom([targetOf(file, specifier)], declaredImportsOf).has(join("compiler", "typescript.ts"));
  expect(showsChecker({ file: "plugin/any.ts", specifier: "../compiler/types/reader.js" })).toBe(true);
  expect(
    offenders((each) => each.to === "compiler" && each.from !== "compiler" && showsChecker(each)),
  ).toEqual([]);
});

test("the files of compiler/calls/ import one another in no circle", () => {
  const isCalls = (file) => dirname(file) === join("compiler", "calls");
  const importsOf = (importer) =>
    imports
      .flatMap(({ file, specifier, to }) => (file === importer && to ? targetOf(file, specifier) : []))
      .filter(isCalls);
  const files = [...new Set(imports.map(({ file }) => file))].filter(isCalls);
  expect(files.length).toBeGreaterThan(5);
  expect(files.filter((file) => reachableFrom(importsOf(file), importsOf).has(file))).toEqual([]);
});

test("the packages that the source imports are exactly those that users get", () => {
  const { dependencies, peerDependencies = {} } = JSON.parse(
    readFileSync(join(repositoryRoot, "package.json"), "utf8"),
  );
  const used = new Set(
    imports
      .filter(({ to, specifier }) => !to && !isBuiltin(specifier))
      .map(({ specifier }) => packageOf(specifier)),
  );
  // Imported for its types alone, which leave no trace in the declarations that are published.
  used.delete("@babel/types");
  expect([...used].filter((name) => !(name in dependencies || name in peerDependencies))).toEqual([]);
  expect(Object.keys(dependencies).filter((name) => !used.has(name))).toEqual([]);
});
