import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { exportFeatures, faultsOf, FEATURE_IMPORTS, withBothEngines } from "../support/features.js";
import { buildErrors, importProject } from "../support/project.js";

const exported = await importProject({
  "main.ts": `${FEATURE_IMPORTS}
    interface Limits { /** @default 3 */ tries: number; /** @default "1970-01-01" */ since?: Date }
    interface Config {
      /** @default "localhost" */ host: string;
      /** @default true */ cache: boolean;
      /** @default ["a"] */ tags: Set<string>;
      /** @default {} */ limits: Limits;
    }
    type Step = { kind: "wait"; /** @default 1 */ seconds: number } | { kind: "stop" };
    type Settings = Defaulted<Config>;
    interface Remarked { /** @default the current folder */ folder: string }
    ${exportFeatures(
      [
        "Config",
        "Defaulted<Config>",
        "Settings",
        "Exact<Defaulted<Config>>",
        "Defaulted<Exact<Config>>",
        "Defaulted<Step[]>",
        "Defaulted<Step | null>",
        "{ asked: Defaulted<Limits>; plain: Limits }",
        'Defaulted<Pick<Config, "host">>',
        "{ /** @default 1 */ a: number }",
        "{ /** @default 2 */ a: number }",
      ],
      ["is", "parse", "stringify", "coerce"],
    )}
    const load = <T>(text: string, type?: TypeArgument<T>) => glass.parse<Defaulted<T>>(text);
    export const loadLimits = (text: string) => load<Limits>(text);
    export const parser = glass.parserOf<Defaulted<Limits>>();
    export const remarked = glass.parse<Remarked>('{"folder":"a"}');`,
});
const types = withBothEngines(exported.types);
const limits = { tries: 3, since: new Date(0) };
const config = { host: "localhost", cache: true, tags: new Set(["a"]), limits };

test.each(["Defaulted<Config>", "Settings", "Exact<Defaulted<Config>>", "Defaulted<Exact<Config>>"])(
  "%s fills in every depth",
  (name) => {
    deepStrictEqual(types[name].parse("{}"), config);
    deepStrictEqual(types[name].parse('{"cache":false,"limits":{"tries":0}}'), {
      ...config,
      cache: false,
      limits: { ...limits, tries: 0 },
    });
    expect(faultsOf(() => types[name].parse('{"host":null}'))).toEqual(["host type"]);
    expect(types[name].is({})).toBe(false);
  },
);

test("wrappers combine in any order", () => {
  const [first, second] = [types["Exact<Defaulted<Config>>"], types["Defaulted<Exact<Config>>"]];
  expect(first.type).toBe(second.type);
  expect(faultsOf(() => first.parse('{"limits":{"more":1}}'))).toEqual(["limits.more undeclared"]);
});

test("defaults reach lists, unions, mapped types, generic functions and parserOf", () => {
  expect(types["Defaulted<Step[]>"].parse('[{"kind":"wait"},{"kind":"stop"}]')).toEqual([
    { kind: "wait", seconds: 1 },
    { kind: "stop" },
  ]);
  expect(types["Defaulted<Step | null>"].parse('{"kind":"wait"}')).toEqual({ kind: "wait", seconds: 1 });
  expect(types['Defaulted<Pick<Config, "host">>'].parse("{}")).toEqual({ host: "localhost" });
  expect([exported.loadLimits("{}"), exported.parser["~standard"].validate({}).value]).toEqual([
    limits,
    limits,
  ]);
});

test("nothing is filled in where it is not asked for", () => {
  expect(faultsOf(() => types.Config.parse('{"limits":{}}'))).toEqual([
    "host required",
    "cache required",
    "tags required",
    "limits.tries required",
  ]);
  const mixed = types["{ asked: Defaulted<Limits>; plain: Limits }"];
  expect(mixed.parse('{"asked":{},"plain":{"tries":1}}')).toEqual({ asked: limits, plain: { tries: 1 } });
  expect(types["Defaulted<Config>"].stringify({ ...config, limits: { tries: 1 } })).toContain(
    '"limits":{"tries":1}',
  );
  expect(exported.remarked).toEqual({ folder: "a" });
});

test("coerce fills in what is absent or blank, with a value of its own each time", () => {
  const [first, second] = [
    types.Config.coerce(new URLSearchParams("host=&limits.tries=")),
    types.Config.coerce({}),
  ];
  deepStrictEqual([first, second], [config, config]);
  expect(first.tags).not.toBe(second.tags);
  expect([1, 2].map((n) => types[`{ /** @default ${n} */ a: number }`].coerce({}).a)).toEqual([1, 2]);
});

test("a default that is asked for must be JSON that fits its field", async () => {
  const errors = await buildErrors({
    "main.ts": `${FEATURE_IMPORTS}
      interface Bad { /** @default "1" */ port: number; /** @default 'en' */ language: string }
      interface Low { inner: { /** @minimum 1 @default 0 */ page: number } }
      glass.parse<Bad>(""); glass.is<Low>(0);
      glass.coerce<Bad>({});
      glass.parse<Defaulted<Low>>("");`,
  });
  expect(errors.map(({ code, message }) => `${code}: ${message}`)).toEqual([
    "bad-default: the @default of Bad.language is not JSON",
    'bad-default: the @default of Bad.port "1" does not fit: Expected number, but found a string',
    "bad-default: the @default of page 0 does not fit: Expected at least 1",
  ]);
});
