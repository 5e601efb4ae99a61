import { FORM_FIELD } from "../../format/encoding.js";
import { keyOf } from "../../format/identity.js";
import { flatMembers, storedFields } from "../../format/members.js";
import { printType } from "../../format/print.js";
import type {
  ClassRecord,
  FieldRecord,
  ObjectRecord,
  TupleRecord,
  TypeNode,
  TypeRecord,
} from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { builtinOf } from "../../model/builtins/list.js";
import { foreignBaseOf } from "../../model/classes.js";
import { formTypeOf } from "../../model/coding.js";
import { stateWatchOf } from "../../model/hidden-state.js";
import { bareKeyOf } from "../../model/index-keys.js";
import { type CombinedKind, isTop, isUndefined, type KindIn } from "../../model/kinds.js";
import { storedRecordOf } from "../../model/stored-as.js";
import { conditionsOf } from "./conditions.js";
import type { Field, OwnShape, Shape, Signature } from "./shape.js";

/** A field of an object, or an element of a tuple. */
type Member = Pick<FieldRecord, "type" | "optional" | "exactOptional">;

// By record, since several nodes may stand for one, and a cycle must lead back to the same shape.
const shapes = /* @__PURE__ */ new WeakMap<TypeRecord, Shape>();
const optionalShapes = /* @__PURE__ */ new WeakMap<TypeRecord, Shape>();

/** Shapes are published empty and filled from this queue, which ties cycles and needs no recursion. */
const unfilled: (() => void)[] = [];

export function shapeOf(node: TypeNode): Shape {
  const shape = refer(node);
  while (unfilled.length > 0) unfilled.pop()?.();
  return shape;
}

function refer(node: TypeNode, optional = false): Shape {
  const known = optional ? optionalShapes : shapes;
  let shape = known.get(node.record);
  if (shape) return shape;

  const members = distinctMembers(node, optional);
  const isUnion = members.length !== 1;
  if (!isUnion && members[0] !== node) {
    // An enum with one member may gain others, so its `@fallback` must not be lost.
    const { fallback } = node.record;
    shape = refer(fallback === undefined ? members[0] : { record: { ...members[0].record, fallback } });
  } else {
    // The conditions of a lone member stay with that member.
    const empty = { node, ...(!members.includes(node) || !isUnion ? conditionsOf(node) : {}) };
    unfilled.push(() =>
      Object.assign(
        empty,
        isUnion ? { kind: "union", cases: members.map((each) => refer(each)) } : describe(node),
      ),
    );
    shape = empty as Shape;
  }
  known.set(node.record, shape);
  return shape;
}

function distinctMembers(node: TypeNode, optional: boolean): TypeNode[] {
  const members = flatMembers(node, true);
  if (optional) members.push(primitiveNode("undefined"));
  const distinct = new Map<unknown, TypeNode>();
  for (const member of members) {
    const { record } = member;
    if (isTop(record)) return [member];
    const identity =
      record.kind === "literal" ? record.value : isUndefined(record) ? undefined : `\0${keyOf(member)}`;
    if (record.kind !== "never" && !distinct.has(identity)) distinct.set(identity, member);
  }
  return [...distinct.values()];
}

function describe(node: TypeNode): OwnShape {
  const record = storedRecordOf(node.record);
  const form = formTypeOf(record);
  if (form)
    return {
      kind: "struct",
      fields: [{ name: FORM_FIELD, shape: refer(form), coding: record.coding?.binding }],
      signatures: [],
    };
  switch (record.kind) {
    case "literal":
      return { kind: "constant", value: record.value };
    case "null":
      return { kind: "constant", value: null };
    case "undefined":
    case "void":
      return { kind: "constant", value: undefined };
    case "number":
      return { kind: "scalar", size: record.size ?? "f64" };
    case "bigint":
      return record.size ? { kind: "scalar", size: record.size } : { kind: "bigint" };
    case "boolean":
      return { kind: "boolean" };
    case "string":
    case "template":
      return { kind: "string" };
    case "any":
    case "unknown":
    case "nonPrimitive":
      return { kind: "json" };
    case "array":
      return { kind: "array", element: refer(record.element), binding: record.binding };
    case "set":
      return { kind: "set", element: refer(record.element) };
    case "map":
      return { kind: "map", key: refer(record.key), element: refer(record.element) };
    case "tuple":
      return describeTuple(record);
    case "object":
    case "class":
      return describeObject(record, node.record.kind === "object");
    case "builtin":
      return builtinOf(record)?.bytes ? { kind: "builtin", global: record.global } : { kind: "unsupported" };
    default:
      record.kind satisfies
        CombinedKind | KindIn<"never" | "placeholder"> | "symbol" | "uniqueSymbol" | "function";
      return { kind: "unsupported" };
  }
}

const declaresUndefined = (type: TypeNode): boolean =>
  distinctMembers(type, true).length === distinctMembers(type, false).length;

/** Instances are revived without their constructor, which alone could give them these. */
function hiddenStateOf(record: ClassRecord): string | undefined {
  if (record.hasPrivateNames) return "has #private members";
  const base = foreignBaseOf(record);
  return base && !builtinOf(base.record)?.fields ? `extends ${printType(base)}` : undefined;
}

function describeField(name: string, { type, optional, exactOptional }: Member): Field {
  return {
    name,
    shape: refer(type, optional),
    optional,
    exactOptional: exactOptional && !declaresUndefined(type),
  };
}

function describeTuple({ elements }: TupleRecord): OwnShape {
  const fields = elements.map((element, i) => describeField(String(i), element));
  const restAt = elements.findIndex((element) => element.rest);
  if (restAt < 0) return { kind: "struct", fields, signatures: [], tuple: true };
  const items = fields.map((field) => field.shape);
  return {
    kind: "variadic",
    head: items.slice(0, restAt),
    rest: items[restAt],
    tail: items.slice(restAt + 1),
    minimumLength: elements.filter((element) => !element.optional && !element.rest).length,
  };
}

function describeObject(record: ObjectRecord | ClassRecord, isFlattened: boolean): OwnShape {
  // Stored bytes of `Class & { … }` hold the class's getters, if it has no methods.
  const holdsGetters = isFlattened && !record.fields.some((field) => field.method);
  const stored = holdsGetters ? record.fields : storedFields(record);
  const getters = stored.filter((field) => field.accessor).map(({ name }) => name);
  const fields = stored.map((field): Field => {
    const { name, key } = field;
    return key
      ? { name, shape: { kind: "unsupported", node: key } }
      : { ...describeField(name, field), declared: field };
  });
  const signatures = (record.indexSignatures ?? []).map((signature): Signature => {
    const [key, type] = [bareKeyOf(signature), signature.type];
    const { kind } = key.record;
    if (kind === "symbol") return { shape: refer(key) };
    return { key: kind === "string" ? undefined : kind === "number" ? kind : key, shape: refer(type) };
  });
  return {
    kind: "struct",
    fields,
    signatures,
    ...(record.kind === "class" && {
      binding: record.binding,
      hiddenState: hiddenStateOf(record),
      stateWatch: stateWatchOf(record, storedFields(record)),
      getters: getters.length > 0 ? getters : undefined,
    }),
  };
}
