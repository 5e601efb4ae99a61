// Makes witnesses, which is the only step of a look-up that runs the app's code.

import { printType } from "../../format/print.js";
import { substitute } from "../../reflection/substitute.js";
import { typeFor } from "../../reflection/unique-types.js";
import { describeChoice } from "../resolving/conflicts.js";
import { foreignClass } from "../resolving/dynamic-types.js";
import { providedClass } from "../resolving/records.js";
import { agree } from "../resolving/resolution.js";
import type { Answer, Choice } from "../state.js";
import { runTask, type Task } from "../resolving/tasks.js";

type Members = Record<PropertyKey, (...parameters: unknown[]) => unknown>;

function classOfChoice(choice: Choice): unknown {
  const { instances } = choice.record;
  return providedClass(choice) ?? (instances && foreignClass(instances));
}

/** Stands in for a witness whose own making needs it. Its methods may be taken at once, and called later. */
function placeholderFor(answer: Answer, choice: Choice): object {
  const finished = (): Members => {
    if (!answer.making) return witnessOf(answer) as Members;
    throw new Error(
      `typeglass: ${describeChoice(choice)} is used for ${printType(answer.term.node)} while it is still being made. Its conditions lead back to it, so use them only inside the witness's methods.`,
    );
  };
  const { record } = choice.record.protocol;
  const isMethod = (key: PropertyKey): boolean =>
    "fields" in record &&
    record.fields.some(
      (field) => field.name === key && !field.optional && field.type.record.kind === "function",
    );
  const call = (...parameters: unknown[]) => Reflect.apply(finished() as never, undefined, parameters);
  return new Proxy(record.kind === "function" ? call : {}, {
    has: (_target, key) => key in finished(),
    get: (_target, key) =>
      isMethod(key) ? (...parameters: unknown[]) => finished()[key](...parameters) : finished()[key],
  });
}

function* make(choice: Choice): Task<unknown> {
  const { conditions = [], typeArguments = [] } = choice.record;
  const parameters: unknown[] = [];
  for (const [i, { passed }] of conditions.entries())
    if (passed) parameters.push(yield obtain(choice.conditions[i]));
  for (const node of typeArguments) parameters.push(typeFor(substitute(node, choice.bindings)));
  const witness: unknown = Reflect.apply(choice.value as () => unknown, undefined, parameters);
  if (Object(witness) === witness) return witness;
  throw new TypeError(`typeglass: the function for ${describeChoice(choice)} must return the witness.`);
}

function* obtain(answer: Answer): Task<unknown> {
  const choice = answer.choice as Choice;
  if (choice.record.form === "class") return (classOfChoice(choice) as { prototype: object })?.prototype;
  if (Object(choice.value) !== choice.value) {
    throw new TypeError(
      `typeglass: conform was given no witness for ${describeChoice(choice)}. If it is imported, look for a cycle of imports.`,
    );
  }
  if (choice.record.form === "witness") return choice.value;
  if (answer.making) return placeholderFor(answer, choice);
  if (answer.previous && agree(answer, answer.previous)) answer.witness = answer.previous.witness;
  answer.previous = undefined;
  answer.making = true;
  try {
    return (answer.witness ??= yield* make(choice));
  } finally {
    answer.making = false;
  }
}

/** For a class that implements the protocol, this is its prototype. */
export const witnessOf = (answer: Answer): unknown => runTask(obtain(answer));
