// The comments, modifiers and tags that a printed type leaves out.

import type { Annotations, FieldRecord, TypeNode } from "../../../../runtime/format/records.js";
import { isNamed } from "../../../records/names.js";
import { ownAvailability, printAvailability, printConstraints, shortened } from "../../../wording.js";
import { badge, type Child, element } from "../dom.js";
import { isPrintedInPlace } from "./type-text.js";

const MOST_PARTS = 60;

export const attributes = (subject: Annotations, owner: Annotations = {}, prefix = ""): HTMLElement[] =>
  ownAvailability(subject, owner).map((record) =>
    badge(
      prefix + printAvailability(record),
      record.unavailable || record.obsoleted ? "bad" : record.deprecated ? "warn" : "good",
    ),
  );

export const constraints = ({ record }: TypeNode, prefix = ""): HTMLElement[] =>
  (record.constraints ?? []).map((each) => badge(prefix + printConstraints([each])));

const ownNotesOf = (field: FieldRecord, owner: Annotations): Child[] =>
  [
    field.doc && element("span", "doc", field.doc),
    field.visibility && badge(field.visibility),
    field.readonly && badge("readonly"),
    field.default && badge(`@default ${shortened(field.default, 60)}`),
    ...attributes(field, owner),
    ...attributes({ availability: field.setterAvailability }, field, "setter: "),
  ].filter(Boolean);

/** What is said of a type and of the parts that are printed with it. Each inner field gets a line of its own. */
export function notesWithin(root: TypeNode, owner: Annotations = {}, isOwnPage = false): Child {
  const lines = new Map<string, Child[]>([["", []]]);
  let partsLeft = MOST_PARTS;
  const add = (path: string, notes: readonly Child[]): void => {
    if (notes.length > 0) lines.set(path, [...(lines.get(path) ?? []), ...notes]);
  };
  const visit = (node: TypeNode, path: string, prefix: string): void => {
    if (partsLeft-- <= 0) return;
    if (node !== root || !isOwnPage) add(path, constraints(node, prefix));
    let { record } = node;
    while (record.refines && !isNamed(record.refines)) record = record.refines.record;
    if (record.refines || (!isPrintedInPlace({ record }) && !(node === root && isOwnPage))) return;
    if (
      record.kind === "union" ||
      record.kind === "intersection" ||
      (record.kind === "object" && record.members)
    )
      for (const member of record.members ?? []) visit(member, path, prefix);
    else if (record.kind === "array" || record.kind === "set") visit(record.element, path, "items: ");
    else if (record.kind === "tuple") record.elements.forEach(({ type }, i) => visit(type, path, `[${i}]: `));
    else if (record.kind === "map") {
      visit(record.key, path, "keys: ");
      visit(record.element, path, "values: ");
    } else if (record.kind === "object") {
      for (const { key, type } of record.indexSignatures ?? []) {
        visit(key, path, "keys: ");
        visit(type, path, "values: ");
      }
      for (const field of record.fields) {
        add(`${path}.${field.name}`, ownNotesOf(field, owner));
        visit(field.type, `${path}.${field.name}`, "");
      }
    }
  };
  visit(root, "", "");
  return [...lines].map(([path, notes]) =>
    path ? element("div", "inner", element("code", {}, shortened(path, 80)), " ", notes) : notes,
  );
}

export const fieldNotes = (field: FieldRecord, owner: Annotations): Child => [
  ownNotesOf(field, owner),
  notesWithin(field.type, field),
];
