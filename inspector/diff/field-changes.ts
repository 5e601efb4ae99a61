import { printKey } from "../../runtime/format/print.js";
import type { ClassRecord, FieldRecord, ObjectRecord } from "../../runtime/format/records.js";
import { nameOf } from "../records/names.js";
import { isReordered, pairBy } from "./pairing.js";
import { availabilityText, changeOf, effectsOf, type Walk } from "./walk.js";

type Fielded = ObjectRecord | ClassRecord;

const pathTo = (path: string, { name }: FieldRecord): string =>
  printKey(name) === name ? (path && `${path}.`) + name : `${path}[${printKey(name)}]`;

const kindOf = ({ method, optional }: FieldRecord): string =>
  method ? "method" : optional ? "optional field" : "required field";

function compareSignatures(walk: Walk, older: Fielded, newer: Fielded, path: string): void {
  const signatures = pairBy(older.indexSignatures ?? [], newer.indexSignatures ?? [], [
    ({ key }) => nameOf(key),
  ]);
  for (const [before, after] of signatures.pairs) {
    walk.descend(before.type, after.type, `${path}[${nameOf(before.key)}]`);
  }
  for (const status of ["removed", "added"] as const) {
    for (const { key } of signatures[status]) {
      const effects = { ...effectsOf(walk, { record: older }, { record: newer }), reshapes: true };
      walk.note(`${path}[${nameOf(key)}]`, `index signature ${status}`, effects);
    }
  }
}

export function compareFields(walk: Walk, older: Fielded, newer: Fielded, path: string): void {
  const { pairs, removed, added } = pairBy(older.fields, newer.fields, [({ name }) => name]);
  const isData = (field: FieldRecord): boolean =>
    older.kind === "object" || !(field.method || field.accessor);
  for (const field of removed) {
    const effects = { widens: !field.optional, narrows: Boolean(newer.exactOf), reshapes: true };
    walk.note(pathTo(path, field), `${kindOf(field)} removed`, isData(field) ? effects : {});
  }
  for (const field of added) {
    const effects = { narrows: !field.optional, widens: Boolean(older.exactOf), reshapes: true };
    walk.note(pathTo(path, field), `${kindOf(field)} added`, isData(field) ? effects : {});
  }
  const stored = pairs.filter(([field]) => isData(field));
  if (isReordered(stored, newer.fields)) walk.note(path, "fields reordered", { reshapes: true });
  for (const [before, after] of pairs) {
    const place = pathTo(path, before);
    if (before.optional !== after.optional) {
      const effects = { widens: after.optional, narrows: before.optional, reshapes: true };
      walk.note(place, after.optional ? "made optional" : "made required", effects);
    }
    const [was, is] = [availabilityText(before, older), availabilityText(after, newer)];
    if (was !== is) walk.note(place, changeOf("availability", was, is));
    walk.descend(before.type, after.type, place);
  }
  compareSignatures(walk, older, newer, path);
}
