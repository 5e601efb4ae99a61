// Samples of lists, tuples, objects and instances. Their parts come from the sampler.

import { shortName } from "../casting/explaining/type-words.js";
import { hasConstraint } from "../format/constraints.js";
import type {
  ClassRecord,
  ObjectRecord,
  TupleRecord,
  TypeNode,
  TypeRecord,
  UniqueSymbolRecord,
} from "../format/records.js";
import type { ListForm } from "../json/forms/list-forms.js";
import {
  dataFields,
  instanceMaker,
  needsConstructor,
  requireClass,
  usableConstructor,
} from "../model/classes.js";
import { createHasher, hasContent } from "../model/content.js";
import { symbolOf } from "../model/kind-test.js";
import { defineOwn } from "../model/own-keys.js";
import { boundsOf } from "../model/tuples.js";
import type { Indexed } from "../model/value-tests.js";
import { countBounds } from "./bounds.js";
import type { Sampler } from "./sampler.js";
import { Unmet } from "./unmet.js";

/** How many items or keys a collection gets beyond those that it needs. */
const MOST_EXTRA_ITEMS = 3;

/** How many repeats in a row end the search for another unique item. */
const MOST_REPEATS = 100;

/** Items of which no two have the same key, if `keyOf` is given. There may be too few, which the check then finds. */
function itemsOf(
  sampler: Sampler,
  [least, most]: readonly [number, number],
  element: TypeNode,
  keyOf?: (item: unknown) => unknown,
): unknown[] {
  const extra = sampler.mayGrow(element) ? sampler.random.between(0, MOST_EXTRA_ITEMS) : 0;
  const items: unknown[] = [];
  const seen = new Set<unknown>();
  for (let repeats = 0; items.length < Math.min(most, least + extra) && repeats < MOST_REPEATS + least;) {
    const make = () => sampler.part(element, "[]", undefined, repeats);
    const made = items.length < least ? [make()] : sampler.ifPossible(make);
    if (made.length === 0) break;
    const key = keyOf ? keyOf(made[0]) : items.length;
    if (!seen.has(key)) items.push(made[0]);
    else if (items.length >= least) break;
    repeats = seen.has(key) ? repeats + 1 : 0;
    seen.add(key);
  }
  return items;
}

/** Equal dates or objects would be one item once they are written down. */
function contentKeys(): (item: unknown) => unknown {
  const hashOf = createHasher();
  return (item) => (hasContent(item) ? `content ${hashOf(item)}` : item);
}

export function sampleList(
  sampler: Sampler,
  record: TypeRecord,
  { element }: Pick<ListForm, "element">,
): unknown[] {
  const bounds = countBounds(record, "Items");
  const keyOf = contentKeys();
  if (record.kind === "map")
    return itemsOf(sampler, bounds, element, (pair) => keyOf((pair as unknown[])[0]));
  return itemsOf(
    sampler,
    bounds,
    element,
    record.kind === "set" || hasConstraint(record, "uniqueItems") ? keyOf : undefined,
  );
}

export function sampleTuple(sampler: Sampler, record: TupleRecord, attempt: number): unknown[] {
  const [fewest, most] = countBounds(record, "Items");
  const { least } = boundsOf(record);
  const items: unknown[] = [];
  let extras = 0;
  for (const [i, { type, optional, rest }] of record.elements.entries()) {
    const make = () => sampler.part(type, `[${i}]`, undefined, attempt);
    const length = least + extras;
    let made: unknown[];
    if (rest) made = itemsOf(sampler, [Math.max(0, fewest - length), most - length], type);
    else if (!optional || length < fewest) made = [make()];
    else made = length < most && sampler.wants(type) ? sampler.ifPossible(make) : [];
    // Nothing may follow an optional item that is left out.
    if (optional && made.length === 0) break;
    if (optional || rest) extras += made.length;
    for (const item of made) items.push(item);
  }
  return items;
}

export function sampleFields(sampler: Sampler, record: ObjectRecord | ClassRecord): Indexed {
  const [least, most] = countBounds(record, "Properties");
  const fields = dataFields(record);
  const signatures = (record.indexSignatures ?? []).filter(({ key }) => key.record.kind !== "symbol");
  const values = new Map<object, unknown>();
  let count = fields.filter(({ optional }) => !optional).length;
  // In declared order, the first fields would use up the room and the last would never be seen in full.
  for (const field of sampler.random.shuffled(fields)) {
    const make = () => sampler.part(field.type, `.${field.name}`, field);
    if (!field.optional) values.set(field, make());
    else if (count < most && (count < least || sampler.wants(field.type))) {
      const made = sampler.ifPossible(make);
      for (const value of made) values.set(field, value);
      count += made.length;
    }
  }

  const object: Indexed = {};
  for (const field of fields.filter((each) => values.has(each))) {
    const key = field.key ? symbolOf(field.key.record as UniqueSymbolRecord) : field.name;
    defineOwn(object, key as string, values.get(field));
  }
  if (signatures.length === 0) return object;
  const { key, type } = sampler.random.pick(signatures);
  const entry: TypeNode = { record: { kind: "tuple", elements: [{ type: key }, { type }] } };
  const entries = itemsOf(
    sampler,
    [Math.max(0, least - count), most - count],
    entry,
    (pair) => (pair as unknown[])[0],
  );
  for (const [name, value] of entries as [string, unknown][]) {
    if (!record.fields.some((field) => field.name === String(name))) defineOwn(object, name, value);
  }
  return object;
}

/** Throws what the class's constructor or setters throw. */
export function instanceOf(node: TypeNode, record: ClassRecord): (fields: Indexed) => object {
  if (record.abstract) throw new Unmet(`is the abstract class ${shortName(node)}. Ask for a subclass.`);
  if (needsConstructor(record) && !usableConstructor(record)) {
    throw new Unmet(
      `is a ${shortName(node)}, which only its constructor can make. Give each parameter a field or a getter of the same name and type.`,
    );
  }
  const constructor = requireClass(node, record.binding);
  const make = instanceMaker(record);
  return (fields) => make(fields, constructor);
}
