import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { context } from "esbuild";
import typeglass from "typeglass/esbuild";
import { diff, openFiles } from "typeglass/inspector";
import { expect, onTestFinished, test } from "vitest";
import { allOf, buildSource, dumpOf } from "../inspector/support/builds.js";
import { bundle, createProject, importProject, runCli, writeFiles } from "../support/project.js";

const ERRORS = `export class NotFound extends Error { #id = 1; }
  export class Denied extends Error { role = ""; }
  export interface Failure<T> { value: T }`;

const folder = createProject({
  "errors.ts": ERRORS,
  "repo.ts": `import type { Denied as Refused, NotFound } from "./errors.js";
    import type * as errors from "./errors.js";
    export interface Repo {
      /**
       * Finds it.
       * @throws {NotFound} if it is missing
       * @throws {Refused}
       */
      find(id: string): string;
      /** @throws {errors.Denied | RangeError} */
      save(id: string): string;
      plain(id: string): string;
      /** @throws {NotFound} */
      field: (id: string) => string;
      /** @throws {Refused} */
      optional?: (id: string) => string;
      /** @throws {{ code: "b" | "a"; retry(): void }} */
      literal(id: string): string;
      /**
       * @throws NotFound when it is missing
       * @throws {@link NotFound}
       * @throws {when it is missing}
       * @throws
       */
      prose(id: string): string;
      /** @throws {Missing[]} */
      unresolved(id: string): string;
      /** @throws {NotFound} */
      overloaded(id: string): void;
      /** @throws {Refused} */
      overloaded(id: number): void;
    }`,
  "main.ts": `import { is, typeByName, typeOf, type TypeArgument } from "typeglass";
    import { Denied, type Failure, NotFound } from "./errors.js";
    import type { Repo } from "./repo.js";
    export { is, NotFound, typeByName };

    /** @throws {NotFound} */
    function load() {}
    /** @throws {Denied} */
    const arrow = () => {};
    /** @throws {Failure<T>} */
    function generic<T>(value: T) {}
    /** @throws {E} */
    type Step<E> = () => void;
    interface Task<E> {
      /** @throws {E} */
      run(): void;
      /** @throws {Failure<E>} */
      field: () => void;
      /** @throws {E} */
      optional?(error: E): void;
      /** @throws {E} */
      maybe?(): void;
    }
    interface Lookup extends Task<NotFound> {}
    class Store<E> {
      /** @throws {E} */
      constructor() {}
    }
    class Files extends Store<Denied> {}
    const taskOf = <E,>(type?: TypeArgument<E>) => typeOf<Task<E>>();

    export const types = {
      repo: typeOf<Repo>(), load: typeOf<typeof load>(), arrow: typeOf<typeof arrow>(), bare: typeOf<() => void>(),
      generic: typeOf<typeof generic<string>>(), step: typeOf<Step<Denied>>(), files: typeOf<Files>(),
      tasks: [typeOf<Task<NotFound>>(), typeOf<Task<Denied>>(), typeOf<Lookup>(), typeOf<Readonly<Task<RangeError>>>(), taskOf<TypeError>(), taskOf<string>()],
      notFound: typeOf<NotFound>(),
    };`,
});
const { warnings } = await bundle(folder);
const { types, is, NotFound } = await import(pathToFileURL(join(folder, "out/main.js")).href);

const thrownBy = (signatures) => signatures.map(({ throws }) => throws.map(String).join("; ")).join(" / ");
const byField = ({ fields }) =>
  Object.fromEntries(fields.map(({ name, type }) => [name, thrownBy(type.signatures)]));

test("a tag is resolved in its comment's scope, and prose stays prose", () => {
  expect(byField(types.repo)).toEqual({
    find: "NotFound; Denied",
    save: "Denied | RangeError",
    plain: "",
    field: "NotFound",
    optional: "Denied",
    literal: '{ code: "b" | "a"; retry: () => void; }',
    prose: "",
    unresolved: "Missing[]",
    overloaded: "NotFound / Denied",
  });
  expect(types.repo.fields[0].doc).toBe("Finds it.");
  const [thrown] = types.load.signatures[0].throws;
  expect(thrown).toBe(types.notFound);
  expect([is(new NotFound(), thrown), is(new Error(), thrown)]).toEqual([true, false]);
});

test("a name that is not in scope is kept as text, with a warning", () => {
  expect(types.repo.fields[7].type.signatures[0].throws[0].kind).toBe("opaque");
  expect(warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining("@throws {Missing[]} names a type"),
  ]);
});

test("functions that differ only in what they throw have one mangled name, and each keeps its own", () => {
  const three = [types.load, types.arrow, types.bare];
  expect(three.map(({ signatures }) => thrownBy(signatures))).toEqual(["NotFound", "Denied", ""]);
  // As the released version spells it.
  expect(three.map(({ mangledName }) => mangledName)).toEqual(Array(3).fill("$TF0002$0v_"));
});

test("it follows type arguments, from the build or from run time", () => {
  expect(thrownBy(types.generic.signatures)).toBe("Failure<string>");
  expect(thrownBy(types.step.signatures)).toBe("Denied");
  expect(thrownBy(types.files.constructors)).toBe("Denied");
  expect(types.tasks.map(byField)).toEqual(
    ["NotFound", "Denied", "NotFound", "RangeError", "TypeError", "string"].map((name) => ({
      run: name,
      field: `Failure<${name}>`,
      optional: name,
      maybe: name,
    })),
  );
});

test("a thrown type may lead back to its function, or grow without end", async () => {
  const { again, chain } = await importProject({
    "main.ts": `import { typeOf } from "typeglass";
      /** @throws {{ retry: typeof retry }} */
      function retry() {}
      interface Chain<T> {
        /** @throws {Chain<T[]>} */
        next(): void }
      export const again = typeOf<typeof retry>();
      export const chain = typeOf<Chain<1>>();`,
  });
  expect(again.signatures[0].throws[0].fields[0].type.name).toBe("() => void");
  expect(byField(chain)).toEqual({ next: "Chain<T[]>" });
});

const AWKWARD = await importProject({
  "faults.ts": ERRORS,
  "main.ts": `import { is, typeOf, type TypeArgument } from "typeglass";
    import { type Denied, NotFound } from "./faults.js";
    export { is, NotFound };
    interface Page<T> { items: T[] }
    type Endless<T> = { next: Endless<[T]> };
    class Weird extends Error { private parts!: Endless<1> }
    interface Job<E> {
      /** @throws {E} */
      run(pages: Page<string[]>): void;
      /** @throws {Extract<E, Denied>} */
      computed(): void;
      /** @throws {Weird} */
      weird(): void;
      /** @throws {NotFound} */
      find(): void;
    }
    interface Named extends Job<EvalError> {}
    declare const named: Named;
    const jobOf = <E,>(type?: TypeArgument<E>) => typeOf<Job<E>>();
    function local<E>() {
      /** @throws {E} */
      const act = () => {};
      return [typeOf<typeof act>(), is<typeof act>(act)];
    }
    export const job = jobOf<RangeError>(), [act, isAct] = local<string>();
    export const members = [typeOf<Job<URIError>["run"]>(), typeOf<typeof named.run>()];
    export const untagged = typeOf<(pages: Page<string[]>) => void>();`,
});

test("a tag never fails a build: a type that cannot be read stays text, and an unknown parameter is unknown", () => {
  const thrown = AWKWARD.job.fields.map(({ type }) => type.signatures[0].throws[0]);
  expect(thrown.map(({ name, kind }) => [name, kind])).toEqual([
    ["RangeError", "builtin"],
    ["Extract<E, Denied>", "opaque"],
    ["Weird", "opaque"],
    ["NotFound", "class"],
  ]);
  expect([thrownBy(AWKWARD.act.signatures), AWKWARD.isAct]).toEqual(["unknown", true]);
});

test("a member that is taken out of its type keeps that type's arguments, and the name that it has with no tag", () => {
  const { members, untagged } = AWKWARD;
  expect(members.map(({ signatures }) => thrownBy(signatures))).toEqual(["URIError", "EvalError"]);
  expect(members.map(({ mangledName }) => mangledName)).toEqual(members.map(() => untagged.mangledName));
});

test("an error can be checked against what a method throws", () => {
  const [type] = AWKWARD.job.fields[3].type.signatures[0].throws;
  expect([new AWKWARD.NotFound(), new Error()].map((error) => AWKWARD.is(error, type))).toEqual([
    true,
    false,
  ]);
});

test("dump shows it", async () => {
  const reports = allOf(await dumpOf(join(folder, "out")), "types");
  const named = (name) => reports.find((type) => type.name === name);
  expect(
    named("Repo")
      .fields.slice(0, 3)
      .map(({ throws }) => throws),
  ).toEqual([["NotFound", "Denied"], ["Denied | RangeError"], undefined]);
  expect([named("Step<Denied>").throws, named("Files").throws]).toEqual([["Denied"], ["Denied"]]);
  expect(runCli(folder, ["dump", "out"]).stdout).toContain(
    "=> string  @throws {NotFound}  @throws {Denied}  // Finds it.",
  );
});

test("diff shows it", async () => {
  const build = (name) =>
    buildSource(
      `import { typeOf } from "typeglass"; import type { Denied, NotFound } from "./errors.js";
      class Repo {
        /** @throws {${name}} */
        constructor() {}
        /** @throws {${name}} */
        find() {}
        /** @throws {RangeError} */
        same() {}
      }
      export const type = typeOf<Repo>();`,
      { "errors.ts": ERRORS },
    );
  const { types: changed, breaking } = await diff(
    openFiles(await build("NotFound")),
    openFiles(await build("Denied")),
  );
  expect(
    changed
      .find(({ name }) => name === "Repo")
      .changes.map(({ path, description }) => `${path} ${description}`),
  ).toEqual([
    " its constructor now throws Denied",
    " its constructor no longer throws NotFound",
    "find now throws Denied",
    "find no longer throws NotFound",
  ]);
  expect(breaking).toBe(false);
});

test("a rebuild sees an edit to a type that only a tag mentions", async () => {
  const repo = (field) =>
    `export interface Failure { ${field}: 1 }\nexport interface Repo {\n/** @throws {Failure} */\nfind(): void }`;
  const root = createProject({
    "repo.ts": repo("before"),
    "main.ts": `import { typeOf } from "typeglass"; import type { Repo } from "./repo.js"; export default typeOf<Repo>();`,
  });
  const builder = await context({
    absWorkingDir: root,
    entryPoints: ["main.ts"],
    bundle: true,
    write: false,
    plugins: [typeglass()],
  });
  onTestFinished(() => builder.dispose());
  expect((await builder.rebuild()).outputFiles[0].text).toContain("~before~");
  writeFiles(root, { "repo.ts": repo("afterwards") });
  expect((await builder.rebuild()).outputFiles[0].text).toContain("~afterwards~");
});
