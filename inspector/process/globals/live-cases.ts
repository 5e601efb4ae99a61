// Which case of a union a value in the process is. What has been read of the value is rebuilt here as a stand-in, and
// the runtime's own ranking is asked about that, so the answer is the one that `mirror` gives in the process.

import type { Constraint } from "../../../runtime/format/constraints.js";
import type { ClassRecord, TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { lazyNode, mapRecord } from "../../../runtime/format/references.js";
import { bindValue, boundValue } from "../../../runtime/images/bound-values.js";
import type { UnionShape } from "../../../runtime/layout/shapes/shape.js";
import { quietCaseNumber } from "../../../runtime/mirror/subject.js";
import { attempt } from "../../../runtime/model/builtins/builtin-class.js";
import { builtinNamed, builtinOf } from "../../../runtime/model/builtins/list.js";
import { cached } from "../../../runtime/model/cached.js";
import { FORMATS } from "../../../runtime/model/constraints/formats/list.js";
import { CONSTRAINTS } from "../../../runtime/model/constraints/list.js";
import { isIn } from "../../../runtime/model/kinds.js";
import { Mirror } from "../devtools/remote.js";

export function primitiveOf({ type, value, description }: Mirror): unknown {
  if (type === "number") return value ?? Number(description);
  return type === "bigint" && /^-?\d+n$/.test(description ?? "")
    ? BigInt(description?.slice(0, -1) ?? 0)
    : value;
}

/** A part that could not be looked at. The stand-in has a getter in its place, which is never run. */
export const UNSEEN = {};

/** So that no class of a program that runs the inspector is taken for one of the process's. */
const OWN_BINDING = "inspector:";

function standInClass(name: string, record?: ClassRecord): Function {
  const binding = OWN_BINDING + name;
  if (!boundValue(binding)) {
    const made = class {};
    bindValue(binding, () => made);
    const base = record?.superclass?.record;
    if (base?.kind === "class")
      attempt(() => Object.setPrototypeOf(made.prototype, standInClass(base.binding, base).prototype));
    for (const { name: key, method, accessor } of record?.fields ?? []) {
      if (method || accessor)
        Reflect.defineProperty(made.prototype, key, method ? { value: made } : { get: () => {} });
    }
  }
  return boundValue(binding) as Function;
}

const EMPTY_STORED = { float: 0, text: "about:", textPair: ["", ""], bytes: new ArrayBuffer(0) };

/** The stand-in for a value, as yet without its fields or items. `record` is that of its class, where one is known. */
export function emptyStandIn(value: Mirror, record?: TypeRecord): unknown {
  const { type, subtype, className = "", objectId } = value;
  if (type === "function") return () => {};
  if (type === "symbol") return Symbol();
  if (!objectId) return primitiveOf(value);
  if (record?.kind === "class") return Object.create(standInClass(record.binding, record).prototype);
  if (subtype === "array") return [];
  if (subtype === "map" || subtype === "set") return subtype === "map" ? new Map() : new Set();
  const bytes = builtinNamed(className)?.bytes;
  const builtin = bytes && attempt(() => bytes.read(EMPTY_STORED[bytes.storedAs] as never, className));
  return builtin ?? (className === "Object" ? {} : Object.create(standInClass(className).prototype));
}

export function addPart(standIn: object, key: string, part: unknown): void {
  const held = part === UNSEEN ? { get: () => {} } : { value: part, writable: true };
  Reflect.defineProperty(standIn, key, { ...held, enumerable: true, configurable: true });
}

/** The tags that are safe to check. A `@pattern` from outside may take for ever, and a later version may add tags. */
const isHarmless = ({ name, limit }: Constraint): boolean =>
  name === "format"
    ? Object.hasOwn(FORMATS, String(limit))
    : name !== "pattern" && name !== "refine" && Object.hasOwn(CONSTRAINTS, name);

/** The type that a stand-in has, if the real value has this one. */
function standInRecord(record: TypeRecord): TypeRecord {
  if (isIn(record, "placeholder")) return { kind: "unknown" };
  if (record.kind === "uniqueSymbol") return { kind: "symbol" };
  if (record.kind === "builtin" && !builtinOf(record))
    return { kind: "class", binding: OWN_BINDING + record.global, nominal: true, fields: [] };
  const copy = { ...mapRecord(record, standInType), constraints: record.constraints?.filter(isHarmless) };
  if (copy.kind === "class")
    return { ...copy, binding: OWN_BINDING + copy.binding, fields: copy.fields.filter(({ key }) => !key) };
  return copy.kind === "object" ? { ...copy, fields: copy.fields.filter(({ key }) => !key) } : copy;
}

const standInType: (node: TypeNode) => TypeNode = cached((node) =>
  lazyNode(() => standInRecord(node.record)),
);

const standInUnion = cached((union: UnionShape): UnionShape => ({
  ...union,
  cases: union.cases.map((each) => ({ ...each, node: standInType(each.node) })),
}));

/** -1 if the value is like none, or if the records make no sense. */
export const chooseCase = (union: UnionShape, standIn: unknown): number =>
  attempt(() => quietCaseNumber(standInUnion(union), standIn)) ?? -1;
