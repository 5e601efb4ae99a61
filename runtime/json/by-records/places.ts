// A place is a position in a value, with the types that the value there may have. Places are made as values need them
// and are kept, so that converting a second value looks nothing up.
//
// JSON that is read may fit several members of a union. One of them decides what it becomes, but a key that any of
// them declares is kept, at every depth. Those others travel along as `extras`.

import { flatMembers } from "../../format/members.js";
import type {
  ClassRecord,
  IndexSignatureRecord,
  ObjectRecord,
  TypeNode,
  TypeRecord,
} from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { TextForm } from "../../model/builtins/builtin-class.js";
import { dataFields, instanceMaker } from "../../model/classes.js";
import { formTypeOf } from "../../model/coding.js";
import { keepsUndefined } from "../../model/data-types.js";
import { type StateWatch, stateWatchOf } from "../../model/hidden-state.js";
import { coversKey } from "../../model/index-keys.js";
import { isInherited } from "../../model/objects.js";
import { boundsOf, elementIndex } from "../../model/tuples.js";
import type { Indexed } from "../../model/value-tests.js";
import type { FilledField } from "../forms/defaults.js";
import { carriedRecordOf, isPlainJson } from "../forms/json-form.js";
import { type ListForm, listFormOf } from "../forms/list-forms.js";
import { textFormOf } from "../forms/text-forms.js";

export interface Place {
  /** The value fits one of these, none of which is a union. */
  readonly members: readonly TypeNode[];
  readonly extras: readonly TypeNode[];
  /** Every member is a string, a number, a boolean or null, which JSON holds as they are. */
  readonly isPlain: boolean;
  /** Set where there is nothing to choose. */
  readonly only: Form | undefined;
}

export interface FieldPlace {
  readonly name: string;
  /** Every object inherits this name, so only an own property is data. */
  readonly isInherited: boolean;
  readonly keepsUndefined: boolean;
  /** The JSON text that is read in place of a field that is left out. */
  readonly default: string | undefined;
  readonly types: readonly TypeNode[];
  place?: Place;
}

/** The members that one value fits, the deciding one first. */
export interface Form {
  readonly node: TypeNode;
  /** What JSON carries of that member. */
  readonly record: TypeRecord;
  readonly all: readonly TypeNode[];
  readonly text: TextForm | undefined;
  readonly list: ListForm | undefined;
  readonly fields: readonly FieldPlace[];
  readonly names: ReadonlySet<string>;
  readonly signatures: readonly IndexSignatureRecord[];
  readonly makeInstance: ((fields: Indexed, constructor: Function) => object) | undefined;
  readonly stateWatch: StateWatch | undefined;
  /** Kept where every item, or every undeclared key, has the same place. */
  items?: Place;
}

interface Trie<Value> {
  value?: Value;
  readonly next: WeakMap<TypeNode, Trie<Value>>;
}

function remembered<Value>(
  make: (nodes: readonly TypeNode[]) => Value,
): (nodes: readonly TypeNode[]) => Value {
  const root: Trie<Value> = { next: new WeakMap() };
  return (nodes) => {
    let level = root;
    for (const node of nodes) {
      let next = level.next.get(node);
      if (!next) level.next.set(node, (next = { next: new WeakMap() }));
      level = next;
    }
    return (level.value ??= make(nodes));
  };
}

const isPlain = ({ record }: TypeNode): boolean => isPlainJson(record) && !record.coding;

const fieldedOf = (nodes: readonly TypeNode[]): (ObjectRecord | ClassRecord)[] =>
  nodes.map(({ record }) => carriedRecordOf(record)).filter((record) => "fields" in record);

/** The first of `types` is the deciding member's. */
export const placeFor: (types: readonly TypeNode[]) => Place = /* @__PURE__ */ remembered((types): Place => {
  const [members, ...others] = types.map((type) => flatMembers(type, true));
  const extras = [...new Set(others.flat())].filter((each) => !members.includes(each) && !isPlain(each));
  const isDecided =
    members.length === 1 &&
    extras.length === 0 &&
    (members[0].record.coding || carriedRecordOf(members[0].record).kind !== "intersection");
  return { members, extras, isPlain: members.every(isPlain), only: isDecided ? formFor(members) : undefined };
});

/** A declared field says more than an index signature, and a pattern more than `string`. */
function typesOfKey(record: ObjectRecord | ClassRecord, name: string): TypeNode[] {
  const covering = (record.indexSignatures ?? []).filter((signature) => coversKey(signature, name));
  const isWide = ({ key }: IndexSignatureRecord): number => Number(key.record.kind === "string");
  const fields = record.fields.filter((field) => field.name === name && !field.method);
  return [...fields, ...covering.sort((a, b) => isWide(a) - isWide(b))].map(({ type }) => type);
}

export const formFor: (all: readonly TypeNode[]) => Form = /* @__PURE__ */ remembered((all): Form => {
  const [node] = all;
  const record = carriedRecordOf(node.record);
  const fielded = "fields" in record && !record.coding ? fieldedOf(all) : [];
  const fields = new Map<string, FieldPlace>();
  for (const owner of fielded) {
    for (const field of dataFields(owner)) {
      const { name } = field;
      // What another member stores may be a method or a getter of the deciding class.
      const isTaken = owner !== record && fielded[0].fields.some((each) => each.name === name);
      if (fields.has(name) || isTaken) continue;
      fields.set(name, {
        name,
        isInherited: isInherited(name),
        keepsUndefined: owner === record && keepsUndefined(field),
        default: (field as FilledField).fills && field.default,
        types: fielded.flatMap((each) => typesOfKey(each, name)),
        place: undefined,
      });
    }
  }
  return {
    node,
    record,
    all,
    text: textFormOf(record),
    list: listFormOf(record),
    fields: [...fields.values()],
    names: new Set(fields.keys()),
    signatures: fielded.flatMap((each) => each.indexSignatures ?? []),
    makeInstance: record.kind === "class" ? instanceMaker(record) : undefined,
    stateWatch: record.kind === "class" ? stateWatchOf(record, dataFields(record)) : undefined,
    items: undefined,
  };
});

/** For what `unknown` holds. */
export const anyPlace = (): Place => placeFor([primitiveNode("unknown")]);

/** The place of a key that is not a field. Undefined if the key is to be dropped. */
export function placeOfKey(form: Form, name: string): Place | undefined {
  if (form.items) return form.items;
  const types = fieldedOf(form.all).flatMap((record) => typesOfKey(record, name));
  const place = types.length > 0 ? placeFor(types) : undefined;
  if (form.signatures.every(({ key }) => key.record.kind === "string")) form.items = place;
  return place;
}

function typesOfItem(node: TypeNode, index: number, length: number): TypeNode[] {
  const record = carriedRecordOf(node.record);
  if (record.kind === "tuple") {
    return [record.elements[elementIndex(index, length, record.elements.length, boundsOf(record).rest)].type];
  }
  if ("fields" in record) return typesOfKey(record, String(index));
  const element = record.kind === "array" ? record.element : listFormOf(record)?.element;
  return element ? [element] : [];
}

export function placeOfItem(form: Form, index: number, length: number): Place {
  if (form.items) return form.items;
  const formType = formTypeOf(form.record);
  if (formType) return (form.items = placeFor([formType]));
  const types = form.all.flatMap((node) => typesOfItem(node, index, length));
  const place = types.length > 0 ? placeFor(types) : anyPlace();
  if (form.all.every(({ record }) => record.kind !== "tuple" && !("fields" in record))) form.items = place;
  return place;
}
