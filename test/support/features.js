// Every way to check, write and read one type. Calls with a known type are specialised; those given a `Type` are not.

import { deepStrictEqual } from "node:assert";

export const FEATURE_IMPORTS = `import * as glass from "typeglass";
  import type { Codable, Defaulted, Exact, Fault, TypeArgument } from "typeglass";`;

const VERBS = ["is", "validate", "parse", "stringify", "encode", "decode", "coerce"];

/** Source for an object with a function for each verb, by each engine. */
export function featuresOf(type, verbs = VERBS) {
  const known = verbs.map((verb) => `${verb}: (input: never) => glass.${verb}<${type}>(input)`);
  const late = verbs.map(
    (verb) => `${verb}: (input: never) => glass.${verb}(input, [glass.typeOf<${type}>()][0])`,
  );
  return `{ specialised: { ${known} }, closures: { ${late} }, type: glass.typeOf<${type}>() }`;
}

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error: error.name, issues: error.issues, message: error.message, thrown: error };
  }
}

/** Gives a function for each verb that runs both engines, demands one outcome, and returns or throws it. */
export function bothEngines({ specialised, closures, type }) {
  const run = (verb) => (input) => {
    const [{ thrown, ...first }, { thrown: _, ...second }] = [specialised, closures].map((engine) =>
      outcomeOf(() => engine[verb](input)),
    );
    deepStrictEqual(
      second,
      first,
      `The engines differ in ${verb}: ${first.message ?? ""} / ${second.message ?? ""}`,
    );
    if (thrown) throw thrown;
    return first.value;
  };
  return { type, ...Object.fromEntries(Object.keys(specialised).map((verb) => [verb, run(verb)])) };
}

/** Source for `export const types`, and a function that wraps what it exports. */
export const exportFeatures = (types, verbs) =>
  `export const types = { ${types.map((type) => `${JSON.stringify(type)}: ${featuresOf(type, verbs)}`).join(",\n")} };`;

export const withBothEngines = (types) =>
  Object.fromEntries(Object.entries(types).map(([name, features]) => [name, bothEngines(features)]));

/** Each issue of the `CastError` that an action throws, as "path code". */
export function faultsOf(action) {
  const { issues, thrown } = outcomeOf(action);
  if (thrown && !issues) throw thrown;
  return (issues ?? []).map(({ path, code }) => `${path.join(".")} ${code}`.trim());
}
