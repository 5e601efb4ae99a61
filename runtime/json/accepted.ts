// The JSON that `parse` accepts for a type, as a type of its own. So the engine behind `is` checks the input and
// explains its faults, with paths that lead into the text that was sent.

import { checkOf } from "../casting/closures.js";
import { shortName } from "../casting/explain.js";
import { rangeOf } from "../model/kind-test.js";
import { type Refinement, refinementsOf, type TestedRecord } from "../model/constraints/refinements.js";
import { type Indexed, isNumericKey, isWeakTarget } from "../model/value-tests.js";
import { reachableFrom } from "../format/graph.js";
import type { MapRecord, TypeNode, TypeRecord } from "../format/records.js";
import { lazyNode, mapRecord } from "../format/references.js";
import { primitiveNode } from "../format/stored-records.js";
import { jsonParts, jsonRecordOf } from "./json-form.js";
import { type TextForm, textFormOf } from "./text-forms.js";

/** So that an issue names the type that was asked for, and not the JSON that stands for it. */
const namedAfter = (node: TypeNode, record: TestedRecord): TypeRecord => ({
  ...record,
  declaration: { package: "", file: "", path: [shortName(node)] },
  typeArguments: undefined,
  exactOf: undefined,
});

/** What a bigint must meet once it has been read. Input that cannot be read has its own issue. */
function bigintTests({ record }: TypeNode, read: (json: never) => unknown): Refinement[] {
  if (record.kind !== "bigint") return [];
  const tests = [...refinementsOf(record)];
  if (record.size) {
    const [least, end] = rangeOf(record.size).map(BigInt);
    const message = `Expected a whole number from ${least} to ${end - BigInt(1)}`;
    tests.push({ test: (value: bigint) => value >= least && value < end, message });
  }
  return tests.map(({ test, message }) => ({
    message,
    test(json) {
      const value = read(json);
      return value === undefined || test(value as never);
    },
  }));
}

function textRecord(node: TypeNode, { read, wanted }: TextForm): TestedRecord {
  const isReadable = { test: (text: string) => read(text) !== undefined, message: `Expected ${wanted}` };
  return { ...jsonRecordOf(node), refinements: [isReadable, ...bigintTests(node, read)] };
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
  const refinements = [{ test: Number.isSafeInteger, message }, ...bigintTests(node, read)];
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

/** `below` maps the types that the record mentions. */
function writtenRecord(node: TypeNode, below: (node: TypeNode) => TypeNode): TestedRecord {
  const { record } = node;
  const text = textFormOf(record);
  const written =
    text && record.kind !== "literal" ? textRecord(node, text) : mapRecord(jsonRecordOf(node), below);
  return record.kind === "class" ? { ...written, refinements: [{ test: isWeakTarget }] } : written;
}

/** A bare bigint and a Map as an object are read, but never written. */
const hasOtherForm = ({ record }: TypeNode): boolean =>
  record.kind === "map" || (record.kind !== "builtin" && textFormOf(record) !== undefined);

function acceptedRecord(node: TypeNode): TestedRecord {
  const { record } = node;
  const written = writtenRecord(node, acceptedNode);
  if (!hasOtherForm(node)) return textFormOf(record) ? namedAfter(node, written) : written;
  const forms = [written, record.kind === "map" ? mapAsObject(record) : bareBigint(node)];
  return namedAfter(node, {
    kind: "union",
    members: forms.map((form) => ({ record: namedAfter(node, form) })),
  });
}

const acceptedNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();
const writtenNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

export function acceptedNode(node: TypeNode): TypeNode {
  let json = acceptedNodes.get(node);
  if (!json) acceptedNodes.set(node, (json = lazyNode(() => acceptedRecord(node))));
  return json;
}

/** Only the JSON that `stringify` writes. For most types that is the accepted node itself. */
export function writtenNode(node: TypeNode): TypeNode {
  let json = writtenNodes.get(node);
  if (!json) {
    const isNarrower = [...reachableFrom([node], jsonParts)].some(hasOtherForm);
    writtenNodes.set(
      node,
      (json = isNarrower ? lazyNode(() => writtenRecord(node, writtenNode)) : acceptedNode(node)),
    );
  }
  return json;
}
