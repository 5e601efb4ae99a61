// Random plugins, and what a plain scan of the loaded ones answers. Types from `PLAIN` on have a condition.

import { typeFor } from "../../../dist/runtime/reflection/unique-types.js";
import { showOf, typeNumbered } from "./made-up-types.js";

const PLAIN = 5;
export const NUMBERS = Array.from({ length: 12 }, (_, number) => number);
export const QUESTIONS = NUMBERS.map((number) => typeFor(showOf(typeNumbered(number))));

export const conditionOf = (number) => (number < PLAIN ? undefined : number - PLAIN);

export const witnessCode = (name) => (number) =>
  number < PLAIN ? `{ text: "${name}" }` : `(inner) => ({ text: "${name}(" + inner.text + ")" })`;

/** Among equals, the module whose name sorts first answers. */
export function scan(plugins, number) {
  const [name] = plugins.flatMap((plugin) => (plugin.numbers.includes(number) ? plugin.name : [])).sort();
  if (!name || number < PLAIN) return name;
  const inner = scan(plugins, conditionOf(number));
  return inner && `${name}(${inner})`;
}
