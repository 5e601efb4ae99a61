// The one object that a model sends in place of a function's arguments. The build and the runtime both ask here.

import { reachableFrom } from "../format/graph.js";
import { printType } from "../format/print.js";
import type { FieldRecord, ParameterRecord, SignatureRecord, TypeNode } from "../format/records.js";
import { jsonParts, jsonRecordOf } from "../json/forms/json-form.js";
import { unsupportedJsonPart } from "../json/forms/unsupported-parts.js";
import { adviceFor } from "../model/coding.js";
import type { Indexed } from "../model/value-tests.js";
import { ownValue } from "../model/value-tests.js";

export interface ToolInput {
  readonly node: TypeNode;
  /** Set where the only parameter is an object, and so is the input. */
  readonly whole?: ParameterRecord;
  argumentsFrom(input: object): unknown[];
}

/** A parameter that is destructured has no name. */
const keyOf = ({ name }: ParameterRecord, position: number): string =>
  /^[{[]/.test(name) ? `argument${position + 1}` : name;

export function toolInputOf({ parameters }: SignatureRecord): ToolInput {
  const [first] = parameters;
  if (parameters.length === 1 && !first.rest && jsonRecordOf(first.type).kind === "object")
    return { node: first.type, whole: first, argumentsFrom: (input) => [input] };
  const fields = parameters.map((parameter, position): FieldRecord => {
    const { type, optional, rest, notes } = parameter;
    const mayBeLeftOut = optional || notes?.initial !== undefined || (rest && type.record.kind === "array");
    return { name: keyOf(parameter, position), type, notes, ...(mayBeLeftOut && { optional: true }) };
  });
  return {
    node: { record: { kind: "object", fields } },
    argumentsFrom: (input) =>
      fields.flatMap(({ name }, position) => {
        const value = ownValue(input as Indexed, name);
        return parameters[position].rest ? ((value ?? []) as unknown[]) : [value];
      }),
  };
}

export interface ToolObstacle {
  readonly reason: string;
  readonly fix: string;
}

const WRAP = "Wrap it in a function that takes just what the model should send.";

/** Why a model could not call a function of this type. */
export function toolObstacle(type: TypeNode): ToolObstacle | undefined {
  const { record } = type;
  const signatures = record.kind === "function" ? record.signatures.filter((each) => !each.construct) : [];
  if (signatures.length > 1) return { reason: "it is overloaded", fix: WRAP };
  if (signatures.length === 0)
    return { reason: `its type, ${printType(type, undefined, 80)}, does not say how to call it`, fix: WRAP };
  const { node } = toolInputOf(signatures[0]);
  if ([...reachableFrom([node], jsonParts)].some((each) => each.record.kind === "parameter"))
    return {
      reason: "its parameters are generic",
      fix: "Give it its type arguments, as in toolOf(find<User>).",
    };
  const unsupported = unsupportedJsonPart(node, "read");
  return (
    unsupported && {
      reason: `its input has no JSON form: ${unsupported.place.replace(/^value\./, "")} ${unsupported.reason}`,
      fix: unsupported.className ? `${WRAP} ${adviceFor(unsupported.className)}` : WRAP,
    }
  );
}

/** The function must have no `toolObstacle`. */
export const calledSignatureOf = ({ record }: TypeNode): SignatureRecord =>
  ("signatures" in record && record.signatures.find((each) => !each.construct)) as SignatureRecord;
