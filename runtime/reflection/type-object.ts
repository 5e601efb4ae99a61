// A `Type` reads its record when a property is first asked for, so holding one decodes nothing.

import { mangle } from "../format/names/mangle.js";
import { flatMembers } from "../format/members.js";
import { printType } from "../format/print.js";
import type { Annotations, FieldRecord, SignatureRecord, TypeNode, TypeRecord } from "../format/records.js";
import { boundValue, globalValue } from "../images/bound-values.js";
import { TYPE_STATE, type TypeState } from "./type-argument.js";
import type { Described, Documented, Field, Signature, Type } from "./type.js";

type TypeFor = (node: TypeNode) => Type;

/** Any record, with the properties of every kind as optional ones. */
type AnyRecord = { readonly [Name in PropertyOf<TypeRecord>]?: ValueOf<TypeRecord, Name> };
type PropertyOf<Each> = Each extends unknown ? keyof Each : never;
type ValueOf<Each, Name> = Each extends unknown ? (Name extends keyof Each ? Each[Name] : never) : never;

type Readers = {
  readonly [Name in Exclude<keyof Type, "~type" | "class" | "construct" | "toString">]: (
    record: AnyRecord,
    typeFor: TypeFor,
    node: TypeNode,
  ) => Type[Name];
};

function described({ notes = {} }: Annotations): Described {
  const { examples, items: _items, ...others } = notes;
  return { ...others, ...(examples && { examples: examples.map((text) => JSON.parse(text)) }) };
}

const annotations = ({ doc, availability, notes }: Annotations): Documented => ({
  ...described({ notes }),
  ...(doc && { doc }),
  ...(availability && { availability }),
});

const list = <From, To>(items: readonly From[] | undefined, convert: (item: From) => To): readonly To[] =>
  Object.freeze((items ?? []).map(convert));

const fields = (items: readonly FieldRecord[] | undefined, typeFor: TypeFor): readonly Field[] =>
  list(items, (field) => ({
    name: field.name,
    type: typeFor(field.type),
    optional: Boolean(field.optional),
    readonly: Boolean(field.readonly),
    ...annotations(field),
    ...(field.default && { default: JSON.parse(field.default) }),
    ...(field.visibility && { visibility: field.visibility }),
    ...(field.accessor && { accessor: true as const }),
    ...(field.method && { method: true as const }),
  }));

const signatures = (items: readonly SignatureRecord[] | undefined, typeFor: TypeFor): readonly Signature[] =>
  list(items, (signature) => ({
    parameters: list(signature.parameters, ({ name, type, optional, rest, property, notes }) => ({
      name,
      ...(notes?.description && { doc: notes.description }),
      type: typeFor(type),
      optional: Boolean(optional),
      rest: Boolean(rest),
      property: Boolean(property),
    })),
    returns: typeFor(signature.returns),
    throws: list(signature.throws, typeFor),
    typeParameters: signature.typeParameters ?? [],
    async: Boolean(signature.async),
    construct: Boolean(signature.construct),
    ...(signature.visibility && { visibility: signature.visibility }),
    ...annotations(signature),
  }));

const READERS: Readers = {
  kind: (_record, _typeFor, node) => node.record.kind,
  name: (_record, _typeFor, node) => printType(node),
  mangledName: (_record, _typeFor, node) => mangle(node),
  doc: (record) => record.doc,
  title: ({ notes }) => notes?.title,
  description: ({ notes }) => notes?.description,
  examples: (record) => described(record).examples,
  deprecated: ({ notes }) => notes?.deprecated,
  readOnly: ({ notes }) => notes?.readOnly,
  writeOnly: ({ notes }) => notes?.writeOnly,
  availability: (record) => record.availability,
  constraints: (record) => record.constraints ?? [],
  typeArguments: ({ typeArguments, kind, key, element }, typeFor) => {
    const own = kind === "map" ? [key, element] : element ? [element] : [];
    return list(typeArguments ?? (own as TypeNode[]), typeFor);
  },
  fields: (record, typeFor) =>
    fields(
      record.kind === "class" ? record.fields?.filter((field) => !field.method) : record.fields,
      typeFor,
    ),
  methods: (record, typeFor) =>
    fields(
      record.fields?.filter((field) => field.method),
      typeFor,
    ),
  statics: (record, typeFor) => fields(record.statics, typeFor),
  indexSignatures: (record, typeFor) =>
    list(record.indexSignatures, (each) => ({
      key: typeFor(each.key),
      type: typeFor(each.type),
      readonly: Boolean(each.readonly),
    })),
  members: (record, typeFor, node) =>
    Object.freeze([...new Set(list(record.kind === "union" ? flatMembers(node) : record.members, typeFor))]),
  element: ({ element }, typeFor) => element && typeFor(element),
  key: ({ key }, typeFor) => key && typeFor(key),
  elements: (record, typeFor) =>
    list(record.elements, ({ name, type, optional, rest }) => ({
      ...(name && { name }),
      type: typeFor(type),
      optional: Boolean(optional),
      rest: Boolean(rest),
    })),
  value: (record) => record.value,
  size: (record) => record.size,
  signatures: (record, typeFor) => signatures(record.signatures, typeFor),
  constructors: (record, typeFor) => signatures(record.constructors, typeFor),
  superclass: ({ superclass }, typeFor) => superclass && typeFor(superclass),
  isAbstract: (record) => Boolean(record.abstract),
  isProtocol: (record) => Boolean(record.isProtocol),
};

/** The class behind a record, where it has one that this thread can reach. */
export function classOf(record: TypeRecord): unknown {
  if (record.kind === "class") return boundValue(record.binding);
  if (record.kind === "builtin") return globalValue(record.global);
  return record.kind === "map" ? Map : record.kind === "set" ? Set : undefined;
}

/** Makes the prototype of all `Type` objects. */
export function createTypePrototype(typeFor: TypeFor): object {
  type Self = Type & { readonly [TYPE_STATE]: TypeState };
  const prototype = {
    get class() {
      return classOf((this as unknown as Self)[TYPE_STATE].node.record);
    },
    construct(this: Self, ...parameters: unknown[]) {
      if (this.class && !this.isAbstract) return Reflect.construct(this.class, parameters);
      const reason = this.isAbstract
        ? "it is abstract"
        : this.kind === "class"
          ? "its class was not reachable from any call that names it. Export the class, and import it as a value"
          : "it is not a class";
      throw new TypeError(`typeglass: ${this.name} cannot be constructed, because ${reason}.`);
    },
    toString(this: Self) {
      return this.name;
    },
    // Types refer to one another in cycles, so a log or a JSON text gets the name.
    toJSON(this: Self) {
      return this.name;
    },
    [Symbol.for("nodejs.util.inspect.custom")](this: Self) {
      return `Type<${this.name}>`;
    },
  };
  for (const [name, read] of Object.entries(READERS)) {
    Object.defineProperty(prototype, name, {
      get(this: Self) {
        const { node } = this[TYPE_STATE];
        const value = read(node.record as AnyRecord, typeFor, node);
        // Not enumerable, so that a deep comparison does not depend on what has been read so far.
        Reflect.defineProperty(this, name, { value });
        return value;
      },
    });
  }
  return prototype;
}
