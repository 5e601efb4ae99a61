// Each way to ask about a value. Calls with a known type are specialised; calls given a `Type` use closures.

import { inspect, isDeepStrictEqual } from "node:util";

export const IMPORTS = `import { is, typeOf, validate, type Exact } from "typeglass";`;

export const enginesOf = (type) => `{
  type: typeOf<${type}>(),
  specialised: (value: unknown) => is<${type}>(value),
  closures: (value: unknown) => is(value, typeOf<${type}>()),
  validate: (value: unknown) => validate<${type}>(value),
  validateByRecords: (value: unknown) => validate(value, typeOf<${type}>()),
}`;

/** The verdict on which every engine agrees, or else a text that shows how they differ. */
export function verdictOf(engines, value) {
  const [{ issues }, byRecords] = [engines.validate(value), engines.validateByRecords(value)];
  if (!isDeepStrictEqual(issues, byRecords.issues))
    return `issues differ: ${inspect([issues, byRecords.issues], { depth: 3 })}`;
  const verdicts = [engines.specialised(value), engines.closures(value), !issues];
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : `engines differ: ${verdicts}`;
}
