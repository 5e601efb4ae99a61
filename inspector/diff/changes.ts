// What differs between two editions of one type. It looks into anonymous parts, and stops at named ones, which
// have a comparison of their own.

import { flatMembers } from "../../runtime/format/members.js";
import { printKey } from "../../runtime/format/print.js";
import type { Annotations, FieldRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import type { Budget } from "../records/budget.js";
import { isEnumMember, isNamed, nameOf, unnamed } from "../records/names.js";
import { namedCasesOf } from "../reports/types.js";
import { ownAvailability, printAvailability, printConstraints, shortened } from "../wording.js";
import type { Compatibility } from "./compatibility.js";
import { pairBy } from "./pairing.js";

export interface Edit {
  readonly path: string;
  readonly description: string;
  /** Whether it lets in values that the old type did not, and keeps out values that it did. */
  readonly widens?: boolean;
  readonly narrows?: boolean;
  /** Whether it can change stored bytes. */
  readonly reshapes?: boolean;
}

export interface Comparison {
  readonly compatibility: Compatibility;
  readonly budget: Budget;
  /** Whether two types are a pair that is compared by itself. */
  arePaired(older: TypeNode, newer: TypeNode): boolean;
}

type Fielded = Extract<TypeRecord, { fields: unknown }>;

const isUnion = ({ record }: TypeNode): boolean => record.kind === "union" || record.kind === "enum";

const brief = (node: TypeNode): string => shortened(nameOf(node), 80);

const pathTo = (path: string, name: string): string =>
  printKey(name) === name ? (path && `${path}.`) + name : `${path}[${printKey(name)}]`;

function isReordered<Item>(pairs: readonly (readonly [Item, Item])[], news: readonly Item[]): boolean {
  const places = new Map(news.map((item, i) => [item, i]));
  const order = pairs.map(([, item]) => places.get(item) as number);
  return order.some((place, i) => place < order[i - 1]);
}

/** Gives the edits, and the old editions of the paired types that it met. */
export function compareTypes(
  oldRoot: TypeNode,
  newRoot: TypeNode,
  { compatibility, budget, arePaired }: Comparison,
) {
  const edits: Edit[] = [];
  const mentions = new Set<TypeNode>();
  const pending: [TypeNode, TypeNode, string][] = [[oldRoot, newRoot, ""]];
  const seen = new Map<TypeNode, Set<TypeNode>>();

  const note = (path: string, description: string, effects: Partial<Edit> = {}): void => {
    edits.push({ path, description: budget.paid(description), ...effects });
  };
  const effectsOf = (older: TypeNode, newer: TypeNode) => ({
    widens: !compatibility.fits(newer, older),
    narrows: !compatibility.fits(older, newer),
  });
  const compareTexts = (
    path: string,
    subject: string,
    older: string,
    newer: string,
    effects?: () => Partial<Edit>,
  ): void => {
    if (older !== newer)
      note(path, `${subject} changed from ${older || "none"} to ${newer || "none"}`, effects?.());
  };
  const availability = (subject: Annotations, owner: Annotations = {}): string =>
    ownAvailability(subject, owner).map(printAvailability).join("; ");

  function compareFields(older: Fielded, newer: Fielded, path: string): void {
    const { pairs, removed, added } = pairBy(older.fields, newer.fields, [({ name }) => name]);
    const isData = (field: FieldRecord): boolean =>
      older.kind === "object" || !(field.method || field.accessor);
    const kindOf = (field: FieldRecord): string =>
      field.method ? "method" : field.optional ? "optional field" : "required field";
    for (const field of removed) {
      const effects = { widens: !field.optional, narrows: Boolean(newer.exactOf), reshapes: true };
      note(pathTo(path, field.name), `${kindOf(field)} removed`, isData(field) ? effects : {});
    }
    for (const field of added) {
      const effects = { narrows: !field.optional, widens: Boolean(older.exactOf), reshapes: true };
      note(pathTo(path, field.name), `${kindOf(field)} added`, isData(field) ? effects : {});
    }
    if (
      isReordered(
        pairs.filter(([field]) => isData(field)),
        newer.fields,
      )
    )
      note(path, "fields reordered", { reshapes: true });
    for (const [before, after] of pairs) {
      const place = pathTo(path, before.name);
      if (before.optional !== after.optional) {
        note(place, after.optional ? "made optional" : "made required", {
          widens: after.optional,
          narrows: before.optional,
          reshapes: true,
        });
      }
      compareTexts(place, "availability", availability(before, older), availability(after, newer));
      pending.push([before.type, after.type, place]);
    }
    const signatures = pairBy(older.indexSignatures ?? [], newer.indexSignatures ?? [], [
      ({ key }) => nameOf(key),
    ]);
    for (const [before, after] of signatures.pairs)
      pending.push([before.type, after.type, `${path}[${brief(before.key)}]`]);
    for (const status of ["removed", "added"] as const) {
      const effects = () => ({ ...effectsOf({ record: older }, { record: newer }), reshapes: true });
      for (const { key } of signatures[status])
        note(`${path}[${brief(key)}]`, `index signature ${status}`, effects());
    }
  }

  function compareCases(older: TypeNode, newer: TypeNode, path: string): void {
    const [olds, news] = [older, newer].map((node) =>
      namedCasesOf(node).map((each) =>
        isEnumMember(each.node) ? { ...each, name: nameOf(each.node) } : each,
      ),
    );
    budget.spend(flatMembers(older, true).length + news.length);
    const { pairs, removed, added } = pairBy(olds, news, [
      ({ node }) => nameOf(node),
      ({ name, node }) => (node.record.kind === "literal" ? undefined : name),
      // `{ a } | null` to `{ a, b } | null` is a change within a case, though no field names that case.
      ({ name, node }) =>
        name === nameOf(node) && !isNamed(node) && node.record.kind !== "literal"
          ? node.record.kind
          : undefined,
    ]);
    for (const { name, node } of removed)
      note(path, `case ${shortened(name, 80)} removed`, {
        narrows: !compatibility.fits(node, newer),
        reshapes: true,
      });
    for (const { name, node } of added)
      note(path, `case ${shortened(name, 80)} added`, {
        widens: !compatibility.fits(node, older),
        reshapes: true,
      });
    if (isReordered(pairs, news)) note(path, "cases reordered", { reshapes: true });
    for (const [{ name, node }, after] of pairs) {
      const isLabelled = isEnumMember(node) || name !== nameOf(node);
      pending.push([node, after.node, isLabelled ? `${path}(${name})` : path]);
    }
  }

  /** False if the two have no parts in common to compare. */
  function compareParts(older: TypeNode, newer: TypeNode, path: string): boolean {
    const [from, to] = [older.record, newer.record];
    if (isUnion(older) || isUnion(newer)) compareCases(older, newer, path);
    else if ("fields" in from && "fields" in to) compareFields(from, to, path);
    else if (from.kind === "tuple" && to.kind === "tuple") {
      const outline = ({ elements }: typeof from): string =>
        elements.map((each) => [each.optional, each.rest]).join(";");
      if (outline(from) !== outline(to)) return false;
      from.elements.forEach(({ type }, i) => pending.push([type, to.elements[i].type, `${path}[${i}]`]));
    } else if ("element" in from && "element" in to && from.kind === to.kind) {
      if (from.kind === "map" && to.kind === "map") pending.push([from.key, to.key, `${path}[key]`]);
      pending.push([from.element, to.element, `${path}[]`]);
    } else return false;
    return true;
  }

  for (const [older, newer, path] of pending) {
    budget.spend(16 + path.length);
    if (seen.get(older)?.has(newer) && (isNamed(older) || older === oldRoot)) continue;
    const isRoot = seen.size === 0;
    seen.set(older, (seen.get(older) ?? new Set()).add(newer));
    const [from, to] = [older.record, newer.record];
    if (isRoot) compareTexts(path, "availability", availability(from), availability(to));
    else if (arePaired(older, newer)) {
      mentions.add(older);
      continue;
    }
    const effects = () => effectsOf(older, newer);
    compareTexts(
      path,
      "constraints",
      printConstraints(from.constraints),
      printConstraints(to.constraints),
      effects,
    );
    if (from.refines || to.refines) pending.push([from.refines ?? older, to.refines ?? newer, path]);
    else if (
      !isRoot &&
      nameOf(older) !== nameOf(newer) &&
      [older, newer].some(hasOwnComparison) &&
      !isOptionalOf(older, newer)
    ) {
      note(path, `type changed from ${brief(older)} to ${brief(newer)}`, { ...effects(), reshapes: true });
    } else if (!compareParts(older, newer, path)) {
      const [before, after] = [older, newer].map((node) => nameOf(unnamed(node)));
      const subject = from.kind === "literal" && to.kind === "literal" ? "value" : "type";
      const description = `${subject} changed from ${shortened(before, 80)} to ${shortened(after, 80)}`;
      if (before !== after) note(path, description, { ...effects(), reshapes: from.kind !== "function" });
    }
  }
  return { edits, mentions };
}

const hasOwnComparison = (node: TypeNode): boolean => isNamed(node) && !isEnumMember(node);

/** `User` against `User | null` reads best as a case that came or went. */
const isOptionalOf = (a: TypeNode, b: TypeNode): boolean =>
  [a, b].some((node) => isUnion(node) && !isNamed(node));
