import { compareTexts } from "../../format/conformance-patterns.js";
import { outranks } from "../../format/conformances.js";
import { printType } from "../../format/print.js";
import { payloadIn } from "./records.js";
import type { Answer, Choice, ConformanceState } from "../state.js";

const moduleName = ({ module }: Choice): string => payloadIn(module).module;

/** Two bundles that each carry one source file hold the same conformance twice, which is no conflict. */
export const isCopyOf = (a: Choice, b: Choice): boolean =>
  a.module !== b.module &&
  moduleName(a) !== "" &&
  moduleName(a) === moduleName(b) &&
  a.number === b.number &&
  !outranks(b.record, a.record);

/** Most specific first. Ties go by the module's name, so that the order of loading decides nothing. */
export function bySpecificity(choices: readonly Choice[]): Choice[] {
  const above = (choice: Choice): number =>
    choices.filter((other) => other !== choice && outranks(other.record, choice.record)).length;
  return choices
    .map((choice) => ({ choice, above: above(choice) }))
    .sort((a, b) => a.above - b.above || compareTexts(moduleName(a.choice), moduleName(b.choice)))
    .map(({ choice }) => choice);
}

export function describeChoice(choice: Choice): string {
  const { protocol, line } = choice.record;
  const { url } = choice.module.section;
  const place = line ? `${moduleName(choice)}:${line}` : "a call to conform at run time";
  return `${printType(protocol)} from ${place}${url ? ` (${url})` : ""}`;
}

export function reportConflict({ reported }: ConformanceState, { choice, rival, term }: Answer): void {
  // Two builds of one module have had their warning.
  if (!choice || !rival || (moduleName(choice) === moduleName(rival) && reported.has(moduleName(rival))))
    return;
  const both = `  ${describeChoice(choice)}\n  ${describeChoice(rival)}`;
  if (reported.has(both)) return;
  reported.add(both);
  console.warn(
    `typeglass: two conformances are equally specific for ${printType(term.node)}:\n${both}\nThe first is used. Remove one, or add one that is more specific.`,
  );
}
