// The JSON that `parse` accepts for a type, as a type of its own. So the engine behind `is` checks the input and
// explains its faults, with paths that lead into the text that was sent.

import { checkOf } from "../../casting/checks/closures.js";
import { shortName } from "../../casting/explaining/type-words.js";
import type { MapRecord, TypeNode } from "../../format/records.js";
import { lazyNode, mapRecord } from "../../format/references.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { TextForm } from "../../model/builtins/builtin-class.js";
import { cached } from "../../model/cached.js";
import { formTypeOf } from "../../model/coding.js";
import { type Refinement, refinementsOf, type TestedRecord } from "../../model/constraints/refinements.js";
import { rangeOf } from "../../model/kind-test.js";
import { isUndefined, primitiveOf } from "../../model/kinds.js";
import { FLATTENED, PREFERENCE } from "../../model/unions/kept-parts.js";
import { type Indexed, isNumericKey, isWeakTarget } from "../../model/value-tests.js";
import { carriedRecordOf, jsonRecordOf } from "./json-form.js";
import { textFormOf } from "./text-forms.js";

/** So that an issue names the type that was asked for, and not the JSON that stands for it. */
const namedAfter = (node: TypeNode, record: TestedRecord): TestedRecord => ({
  ...record,
  jsonOf: node,
  declaration: { package: "", file: "", path: [shortName(node)] },
  typeArguments: undefined,
  exactOf: undefined,
});

/** What a bigint, a Date or a URL must meet once it has been read. Input that cannot be read has its own issue. */
function testsAfterReading({ record }: TypeNode, read: (json: never) => unknown): Refinement[] {
  if (record.kind !== "bigint" && record.kind !== "builtin") return [];
  const tests = refinementsOf(record).filter(({ flaws }) => !flaws);
  if (record.kind === "bigint" && record.size) {
    const [least, end] = rangeOf(record.size).map(BigInt);
    const message = `Expected a whole number from ${least} to ${end - BigInt(1)}`;
    tests.push({ test: (value: bigint) => value >= least && value < end, message });
  }
  return tests.map(({ test, ...flaw }) => ({
    ...flaw,
    test(json) {
      const value = read(json);
      return value === undefined || test(value as never);
    },
  }));
}

function textRecord(node: TypeNode, { read, wanted }: TextForm): TestedRecord {
  const isReadable = { test: (text: string) => read(text) !== undefined, message: `Expected ${wanted}` };
  return { ...jsonRecordOf(node), refinements: [isReadable, ...testsAfterReading(node, read)] };
}

/** Other programs write 64-bit numbers bare. That loses nothing while a double holds them exactly. */
function bareBigint(node: TypeNode): TestedRecord {
  const { record } = node;
  if (record.kind === "literal") {
    const value = Number(record.value);
    return Number.isSafeInteger(value) ? { kind: "literal", value } : { kind: "never" };
  }
  const read = (number: number) => (Number.isSafeInteger(number) ? BigInt(number) : undefined);
  const message = "Expected a whole number, written as a string if it is beyond 2^53";
  const refinements = [{ test: Number.isSafeInteger, message }, ...testsAfterReading(node, read)];
  return { kind: "number", constraints: [], refinements };
}

/** A Map's key, from the key of an object that stands for it. Undefined if it spells none. */
export function mapKeyFrom(text: string, key: TypeNode): string | number | undefined {
  const fits = checkOf(acceptedNode(key));
  return fits(text) ? text : isNumericKey(text) && Number.isFinite(+text) && fits(+text) ? +text : undefined;
}

function mapAsObject({ key, element }: MapRecord): TestedRecord {
  const hasFittingKeys = (object: Indexed): boolean =>
    isWeakTarget(object) && Object.keys(object).every((text) => mapKeyFrom(text, key) !== undefined);
  const message = `Expected pairs, or an object whose keys are all ${shortName(key)}`;
  return {
    kind: "object",
    fields: [],
    indexSignatures: [{ key: primitiveNode("string"), type: acceptedNode(element) }],
    refinements: [{ test: hasFittingKeys, message }],
  };
}

function writtenRecord(node: TypeNode): TestedRecord {
  const { record } = node;
  const text = textFormOf(record);
  const written =
    text && record.kind !== "literal" ? textRecord(node, text) : mapRecord(jsonRecordOf(node), acceptedNode);
  if (carriedRecordOf(record).kind === "class")
    return { ...written, refinements: [{ test: isWeakTarget, message: "" }] };
  // Of two members with the same JSON, the one that says more about it wins.
  return isUndefined(record) || record.kind === "nonPrimitive"
    ? { ...written, fidelity: 1 - PREFERENCE }
    : written;
}

function acceptedRecord(node: TypeNode): TestedRecord {
  const { record } = node;
  const form = formTypeOf(record);
  if (form) return acceptedNode(form).record;
  const written = writtenRecord(node);
  if (record.kind !== "map" && primitiveOf(record) !== "bigint")
    return textFormOf(record) ? namedAfter(node, written) : { ...written, jsonOf: node };
  // This form is read but never written, so `{ id: 1 }` is no `{ id: bigint }` where it can be anything else.
  const other = { ...(record.kind === "map" ? mapAsObject(record) : bareBigint(node)), fidelity: FLATTENED };
  return namedAfter(node, {
    kind: "union",
    members: [written, other].map((form) => ({ record: namedAfter(node, form) })),
  });
}

export const acceptedNode: (node: TypeNode) => TypeNode = /* @__PURE__ */ cached((node) =>
  lazyNode(() => acceptedRecord(node)),
);
