// What differs between two editions of one type. It looks into anonymous parts, and stops at named ones, which
// have a comparison of their own.

import { isUnion } from "../../runtime/format/members.js";
import type { TupleRecord, TypeNode } from "../../runtime/format/records.js";
import { isContainer } from "../../runtime/model/kinds.js";
import { isEnumMember, isNamed, nameOf, unnamed } from "../records/names.js";
import { thrownTypesOf } from "../records/thrown.js";
import { printConstraints, shortened } from "../wording.js";
import { compareCases } from "./case-changes.js";
import { compareFields } from "./field-changes.js";
import { availabilityText, changeOf, type Comparison, type Edit, effectsOf, type Walk } from "./walk.js";

/** An anonymous part is reported at each place that holds it, but sharing can double the places with every level. */
const MOST_PLACES = 8;
const UNITS_PER_PART = 64;

const outlineOf = ({ elements }: TupleRecord): string =>
  elements.map((each) => [each.optional, each.rest]).join(";");

/** False if the two have no parts in common to compare. */
function compareParts(walk: Walk, older: TypeNode, newer: TypeNode, path: string): boolean {
  const [from, to] = [older.record, newer.record];
  if (isUnion(older) || isUnion(newer)) compareCases(walk, older, newer, path);
  else if ("fields" in from && "fields" in to) compareFields(walk, from, to, path);
  else if (from.kind === "tuple" && to.kind === "tuple" && outlineOf(from) === outlineOf(to)) {
    from.elements.forEach(({ type }, i) => walk.descend(type, to.elements[i].type, `${path}[${i}]`));
  } else if ("element" in from && "element" in to && from.kind === to.kind) {
    if (from.kind === "map" && to.kind === "map") walk.descend(from.key, to.key, `${path}[key]`);
    walk.descend(from.element, to.element, `${path}[]`);
  } else return false;
  return true;
}

/** One named type in place of another. `User` against `User | null` reads better as a case that came or went. */
function isReplacement(older: TypeNode, newer: TypeNode): boolean {
  const both = [older, newer];
  return (
    both.some((node) => isNamed(node) && !isEnumMember(node)) &&
    both.every((node) => isNamed(node) || !isUnion(node)) &&
    nameOf(older) !== nameOf(newer)
  );
}

/** No check reads it, so a change breaks no data. Callers may still want to know. */
function compareThrown(walk: Walk, older: TypeNode, newer: TypeNode, path: string): void {
  // The members of a union have comparisons of their own.
  if (isUnion(older) || isUnion(newer)) return;
  const [was, is] = [older, newer].map(
    (node) => new Set(thrownTypesOf(node).map((each) => walk.budget.paid(nameOf(each)))),
  );
  const subject = newer.record.kind === "class" ? "its constructor " : "";
  for (const name of is) if (!was.has(name)) walk.note(path, `${subject}now throws ${shortened(name, 80)}`);
  for (const name of was)
    if (!is.has(name)) walk.note(path, `${subject}no longer throws ${shortened(name, 80)}`);
}

function compareNodes(walk: Walk, older: TypeNode, newer: TypeNode, path: string, isRoot: boolean): void {
  const [from, to] = [older.record, newer.record];
  const noteNames = (subject: string, before: string, after: string): void => {
    // Resilient bytes know the members of an enum by name.
    const isHarmless = isEnumMember(older) && isEnumMember(newer) && nameOf(older) === nameOf(newer);
    const effects = { ...effectsOf(walk, older, newer), reshapes: from.kind !== "function", isHarmless };
    walk.note(path, changeOf(subject, shortened(before, 80), shortened(after, 80)), effects);
  };
  const [was, is] = [printConstraints(from.constraints), printConstraints(to.constraints)];
  if (was !== is) walk.note(path, changeOf("constraints", was, is), effectsOf(walk, older, newer));
  if (from.refines || to.refines) return walk.descend(from.refines ?? older, to.refines ?? newer, path);
  if (!isRoot && isReplacement(older, newer)) return noteNames("type", nameOf(older), nameOf(newer));
  compareThrown(walk, older, newer, path);
  if (compareParts(walk, older, newer, path)) return;
  const [before, after] = [older, newer].map((node) =>
    walk.budget.paid(nameOf(node.record.declaration ? unnamed(node) : node)),
  );
  if (before !== after)
    noteNames(from.kind === "literal" && to.kind === "literal" ? "value" : "type", before, after);
}

/** Gives the edits, and the old editions of the paired types that it met. */
export function compareTypes(oldRoot: TypeNode, newRoot: TypeNode, comparison: Comparison) {
  const { budget, arePaired } = comparison;
  const edits: Edit[] = [];
  const mentions = new Set<TypeNode>();
  const pending: [TypeNode, TypeNode, string][] = [];
  const visits = new Map<TypeNode, Map<TypeNode, number>>();
  const walk: Walk = {
    ...comparison,
    note(path, description, effects) {
      budget.spend(UNITS_PER_PART + path.length + description.length);
      edits.push({ path, description, ...effects });
    },
    descend(older, newer, path) {
      budget.spend(UNITS_PER_PART + path.length);
      if (older === newer) return;
      if (arePaired(older, newer)) return void mentions.add(older);
      const counts = visits.get(older) ?? new Map<TypeNode, number>();
      const count = counts.get(newer) ?? 0;
      visits.set(older, counts.set(newer, count + 1));
      const isLeaf = !isContainer(older.record) && !isUnion(older);
      if (isLeaf || count < (isNamed(older) ? 1 : MOST_PLACES)) pending.push([older, newer, path]);
    },
  };

  const [was, is] = [availabilityText(oldRoot.record), availabilityText(newRoot.record)];
  if (was !== is) walk.note("", changeOf("availability", was, is));
  compareNodes(walk, oldRoot, newRoot, "", true);
  for (const [older, newer, path] of pending) compareNodes(walk, older, newer, path, false);
  return { edits, mentions };
}
