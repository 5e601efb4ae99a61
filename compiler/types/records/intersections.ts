import { inheritedConstraints } from "../../../runtime/format/constraints.js";
import type { NumberSize, TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { ts } from "../../typescript.js";
import { builtinName } from "./builtin-records.js";
import type { WrittenType, Scope } from "../syntax/written-types.js";
import { extendsArray, isHidden, plainObjectRecord } from "./object-records.js";
import { type Reading, type Site, within } from "../site.js";
import { partTrace } from "../tracing/site-traces.js";
import { isOwnSymbol } from "../type-queries.js";
import { wrapperMarkedBy } from "./wrappers.js";

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike;

function sizeMarkedBy(part: ts.Type): NumberSize | undefined {
  const [mark] = part.flags & ts.TypeFlags.Object ? part.getProperties() : [];
  return isOwnSymbol(mark) ? (/^__([uif]\d+)$/.exec(mark.name)?.[1] as NumberSize | undefined) : undefined;
}

/** Whether its fields alone say what it is, so that they can be merged with another's. */
function isFlattenable(part: ts.Type, checker: ts.TypeChecker): boolean {
  if (!(part.flags & ts.TypeFlags.Object) || builtinName(part, checker) || checker.isTupleType(part))
    return false;
  const isCallable = part.getCallSignatures().length + part.getConstructSignatures().length > 0;
  return !isCallable && !extendsArray(part, checker) && !part.getProperties().some(isHidden);
}

/** The syntax of each part that was written down, by its type. */
function writtenParts(
  writtenType: WrittenType | undefined,
  reading: Reading,
  found = new Map<ts.Type, WrittenType>(),
): Map<ts.Type, WrittenType> {
  const { writtenType: inner } = reading.writtenTypes.follow(writtenType);
  if (inner && ts.isIntersectionTypeNode(inner.node)) {
    for (const part of inner.node.types)
      writtenParts(reading.writtenTypes.of(part, inner.scope), reading, found);
  } else if (writtenType) {
    found.set(reading.writtenTypes.typeOf(writtenType), writtenType);
  }
  return found;
}

const allOf = (members: readonly TypeNode[]): TypeRecord =>
  members.length === 1 ? members[0].record : { kind: "intersection", members };

export function intersectionRecord(site: Site, scope: Scope, reading: Reading): TypeRecord | undefined {
  const { checker } = reading;
  const all = (site.type as ts.IntersectionType).types;
  if (checker.isTypeAssignableTo(site.type, checker.getNeverType())) return { kind: "never" };
  const written = writtenParts(site.writtenType, reading);
  const nodeOf = (part: ts.Type): TypeNode =>
    reading.node(within(site, part, written.get(part), { trace: partTrace(site, part, reading) }));
  const parts = all.filter((part) => !wrapperMarkedBy(part));

  let record: TypeRecord;
  if (parts.some((part) => part.flags & PRIMITIVE) && !parts.some((part) => part.isTypeParameter())) {
    // A brand: no primitive value carries the object parts.
    const size = parts.map(sizeMarkedBy).find(Boolean);
    record = allOf(parts.filter((part) => part.flags & PRIMITIVE).map(nodeOf));
    if (size && (record.kind === "number" || record.kind === "bigint")) record = { ...record, size };
  } else if (parts.length > 1 && parts.every((part) => isFlattenable(part, checker))) {
    const members = parts.map(nodeOf);
    const constraints = members.flatMap((member) => inheritedConstraints(member.record));
    record = {
      ...plainObjectRecord(site, scope, reading),
      members,
      ...(constraints.length > 0 && { constraints }),
    };
  } else {
    record = allOf(parts.map(nodeOf));
  }
  if (parts.length === all.length) return record;
  const inner = parts.length === 1 ? nodeOf(parts[0]) : { record };
  return all.reduce((node, part) => wrapperMarkedBy(part)?.(node) ?? node, inner).record;
}
