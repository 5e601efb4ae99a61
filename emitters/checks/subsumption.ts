// A union member adds nothing to a check if every value that fits it also fits another member. Leaving it out makes
// the check smaller and quicker. "No" is always a safe answer here, so only plain, shallow cases are recognised.

import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import { flatMembers } from "../../runtime/format/members.js";
import type { FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import type { CombinedKind, KindIn } from "../../runtime/model/kinds.js";
import { guardOf, isOwnOnly } from "../../runtime/model/objects.js";

/** Only the members with the fewest fields are tried as the wider one, which keeps the work linear. */
const MOST_WIDER_MEMBERS = 8;
const MOST_LEVELS = 6;
const MOST_COMPARED_PAIRS = 256;

const answers = new WeakMap<TypeNode, Map<TypeNode, boolean>[]>();

function fieldSubsumes(wide: FieldRecord, narrow: FieldRecord | undefined, level: number): boolean {
  if (!narrow || wide.key || narrow.key || isOwnOnly(wide, "weak")) return false;
  if (narrow.optional && !wide.optional) return false;
  if (wide.exactOptional && !narrow.exactOptional && narrow.optional) return false;
  return subsumes(wide.type, narrow.type, level + 1);
}

const isUntagged = (node: TypeNode): boolean =>
  flatMembers(node, true).every(({ record }) => !record.constraints);

function objectSubsumes(
  wide: ObjectRecord,
  narrow: ObjectRecord,
  settled: readonly string[],
  level: number,
): boolean {
  if (wide.constraints || wide.exactOf || wide.indexSignatures) return false;
  if (guardOf(wide) === "weak" && guardOf(narrow) !== "weak") return false;
  const narrowFields = new Map(narrow.fields.map((field) => [field.name, field]));
  return wide.fields.every(
    (field) =>
      (settled.includes(field.name) && isUntagged(field.type)) ||
      fieldSubsumes(field, narrowFields.get(field.name), level),
  );
}

function recordSubsumes(wide: TypeRecord, narrow: TypeRecord, level: number): boolean {
  if (wide.constraints) return false;
  switch (wide.kind) {
    case "any":
    case "unknown":
      return true;
    case "null":
    case "undefined":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
      return !wide.size && wide.kind === (narrow.kind === "literal" ? typeof narrow.value : narrow.kind);
    case "literal":
      return narrow.kind === "literal" && narrow.value === wide.value;
    case "array":
      return narrow.kind === "array" && subsumes(wide.element, narrow.element, level + 1);
    case "object":
      return narrow.kind === "object" && objectSubsumes(wide, narrow, [], level);
    default:
      wide.kind satisfies
        | KindIn<"narrowed" | "instance" | "collection" | "placeholder">
        | CombinedKind
        | "never"
        | "void"
        | "symbol"
        | "tuple"
        | "class";
      return false;
  }
}

function subsumes(wide: TypeNode, narrow: TypeNode, level: number): boolean {
  if (wide === narrow) return true;
  // A recursive type also has a limit on depth, which only its own check applies.
  if (level > MOST_LEVELS || reachesCycle(wide)) return false;
  // Kept by level, so that an answer never depends on which question came first.
  const byLevel = answers.get(wide) ?? [];
  answers.set(wide, byLevel);
  const known = (byLevel[level] ??= new Map());
  let answer = known.get(narrow);
  if (answer === undefined) {
    const [wides, narrows] = [flatMembers(wide, true), flatMembers(narrow, true)];
    const isCovered = (each: TypeNode): boolean =>
      wides.some((other) => other === each || recordSubsumes(other.record, each.record, level));
    answer = wides.length * narrows.length <= MOST_COMPARED_PAIRS && narrows.every(isCovered);
    known.set(narrow, answer);
  }
  return answer;
}

/** `members` are object types. Each is known to accept the value's fields that are named in `settled`. */
export function withoutSubsumed(members: readonly TypeNode[], settled: readonly string[]): TypeNode[] {
  const recordOf = (member: TypeNode) => member.record as ObjectRecord;
  const kept = new Set(members);
  const smallest = members.toSorted((a, b) => recordOf(a).fields.length - recordOf(b).fields.length);
  for (const wide of smallest.slice(0, MOST_WIDER_MEMBERS)) {
    if (!kept.has(wide)) continue;
    for (const narrow of kept) {
      if (narrow !== wide && objectSubsumes(recordOf(wide), recordOf(narrow), settled, 0))
        kept.delete(narrow);
    }
  }
  return [...kept];
}
