import { printKey } from "../../runtime/format/print.js";
import type { ClassRecord, FieldRecord, ObjectRecord } from "../../runtime/format/records.js";
import { nameOf } from "../records/names.js";
import { printConstraints } from "../wording.js";
import { bareKey, impliesTags } from "./index-keys.js";
import { isReordered, pairBy } from "./pairing.js";
import { availabilityText, changeOf, effectsOf, type Walk } from "./walk.js";

type Fielded = ObjectRecord | ClassRecord;

const pathTo = (path: string, { name }: FieldRecord): string =>
  printKey(name) === name ? (path && `${path}.`) + name : `${path}[${printKey(name)}]`;

const kindOf = ({ method, optional }: FieldRecord): string =>
  method ? "method" : optional ? "optional field" : "required field";

/** Whether it may refuse a key that it does not declare. */
const limitsKeys = ({ exactOf, indexSignatures = [] }: Fielded): boolean =>
  exactOf !== undefined || indexSignatures.some(({ key }) => key.record.constraints);

function compareSignatures(walk: Walk, older: Fielded, newer: Fielded, path: string): void {
  const signatures = pairBy(older.indexSignatures ?? [], newer.indexSignatures ?? [], [
    ({ key }) => nameOf(key),
    ({ key }) => nameOf(bareKey(key)),
  ]);
  for (const [before, after] of signatures.pairs) {
    const place = `${path}[${nameOf(before.key)}]`;
    const [was, is] = [before, after].map(({ key }) => printConstraints(key.record.constraints));
    if (was !== is) {
      const effects = {
        widens: !impliesTags(after.key, before.key),
        narrows: !impliesTags(before.key, after.key),
      };
      walk.note(place, changeOf("constraints on keys", was, is), effects);
    }
    walk.descend(before.type, after.type, place);
  }
  for (const status of ["removed", "added"] as const) {
    for (const { key } of signatures[status]) {
      const effects = { ...effectsOf(walk, { record: older }, { record: newer }), reshapes: true };
      walk.note(`${path}[${nameOf(key)}]`, `index signature ${status}`, effects);
    }
  }
}

export function compareFields(walk: Walk, older: Fielded, newer: Fielded, path: string): void {
  const currentNames = new Map(
    [...older.fields, ...newer.fields].flatMap(({ name, formerly = [] }) =>
      formerly.map((each) => [each, name] as const),
    ),
  );
  const { pairs, removed, added } = pairBy(older.fields, newer.fields, [
    ({ name }) => name,
    (field) => currentNames.get(field.name) ?? field.name,
  ]);
  const isData = (field: FieldRecord): boolean =>
    older.kind === "object" || !(field.method || field.accessor);
  for (const field of removed) {
    const effects = { widens: !field.optional, narrows: limitsKeys(newer), reshapes: true };
    walk.note(pathTo(path, field), `${kindOf(field)} removed`, isData(field) ? effects : {});
  }
  for (const field of added) {
    const effects = { narrows: !field.optional, widens: limitsKeys(older), reshapes: true };
    walk.note(pathTo(path, field), `${kindOf(field)} added`, isData(field) ? effects : {});
  }
  const stored = pairs.filter(([field]) => isData(field));
  if (isReordered(stored, newer.fields))
    walk.note(path, "fields reordered", { reshapes: true, isHarmless: true });
  for (const [before, after] of pairs) {
    const place = pathTo(path, before);
    if (before.name !== after.name) {
      const effects = {
        widens: !before.optional,
        narrows: !after.optional,
        reshapes: true,
        isHarmless: true,
      };
      walk.note(place, `renamed to ${printKey(after.name)}`, effects);
    }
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
