// What makes a type the type that it is. A declared type is its declaration and its arguments; an anonymous
// one is its structure. Keys and mangled names are both made from this, so they always agree.
// The compiler gives recursive anonymous types a made-up declaration, so identities never form a cycle.

import { hashText } from "./hash.js";
import type {
  Annotations,
  FieldRecord,
  PrimitiveKind,
  SignatureRecord,
  TypeNode,
  TypeRecord,
} from "./records.js";
import { thrownBy } from "./thrown.js";

export interface Identity {
  /** One capital letter. */
  readonly tag: string;
  readonly texts: readonly string[];
  readonly children: readonly TypeNode[];
}

/** The letter that stands for each flag of a field, element, parameter or signature. */
export const FLAG_LETTERS = {
  optional: "o",
  exactOptional: "x",
  readonly: "r",
  method: "m",
  accessor: "a",
  rest: "s",
  async: "y",
  construct: "n",
  local: "l",
  key: "k",
} as const;

function flagsOf(subject: object): string {
  let letters = "";
  let flag: keyof typeof FLAG_LETTERS;
  for (flag in FLAG_LETTERS) {
    if ((subject as Record<string, unknown>)[flag]) letters += FLAG_LETTERS[flag];
  }
  return letters;
}

/** Two anonymous types that differ only in their comments must not share a `Type`, or one would lose its own. */
function annotationsOf(members: readonly Annotations[]): string {
  if (!members.some((member) => member.doc || member.availability)) return "";
  return hashText(JSON.stringify(members.map((member) => [member.doc, member.availability])));
}

const fieldTypes = (field: FieldRecord): TypeNode[] => (field.key ? [field.key, field.type] : [field.type]);

const signatureTexts = (signature: SignatureRecord): string[] => [
  flagsOf(signature),
  signature.typeParameters?.join() ?? "",
  String(signature.parameters.length),
  ...signature.parameters.flatMap((parameter) => [parameter.name, flagsOf(parameter)]),
];

function identity(tag: string, texts: readonly string[], children: readonly TypeNode[] = []): Identity {
  return { tag, texts, children };
}

export function identityOf(record: TypeRecord): Identity {
  if (record.exactOf) return identity("E", [], [record.exactOf]);
  if (record.refines) return identity("C", [JSON.stringify(record.constraints)], [record.refines]);
  if (record.declaration) {
    const { declaration } = record;
    return identity("D", [declaration.package, declaration.file, ...declaration.path], record.typeArguments);
  }
  switch (record.kind) {
    case "literal":
      return identity("L", [typeof record.value, String(record.value)]);
    case "uniqueSymbol":
      return identity("Y", [record.wellKnown ?? ""]);
    case "template":
      return identity("P", [JSON.stringify(record.pattern)]);
    case "array":
      return identity("A", [flagsOf(record)], [record.element]);
    case "set":
      return identity("S", [flagsOf(record)], [record.element]);
    case "map":
      return identity("M", [record.readonly ? FLAG_LETTERS.readonly : ""], [record.key, record.element]);
    case "tuple":
      return identity(
        "T",
        [flagsOf(record), ...record.elements.flatMap((element) => [element.name ?? "", flagsOf(element)])],
        record.elements.map((element) => element.type),
      );
    case "class":
    case "object": {
      if (record.kind === "object" && record.members) return identity("I", [], record.members);
      const { fields, indexSignatures = [] } = record;
      return identity(
        "O",
        [
          record.annotationsHash ?? annotationsOf(fields),
          String(fields.length),
          ...fields.flatMap((field) => [field.name, flagsOf(field)]),
          ...indexSignatures.map((signature) => (signature.readonly ? FLAG_LETTERS.readonly : "")),
        ],
        [...fields.flatMap(fieldTypes), ...indexSignatures.flatMap(({ key, type }) => [key, type])],
      );
    }
    case "enum":
    case "union":
      return identity("U", record.fallback === undefined ? [] : [record.fallback], record.members);
    case "intersection":
      return identity("I", [], record.members);
    case "builtin":
      return identity("B", [record.global], record.typeArguments);
    case "function":
      return identity(
        "F",
        [
          record.annotationsHash ?? annotationsOf(record.signatures),
          ...record.signatures.flatMap(signatureTexts),
        ],
        record.signatures.flatMap(({ parameters, returns }) => [
          ...parameters.map(({ type }) => type),
          returns,
        ]),
      );
    case "parameter":
      return identity("V", [record.name, String(record.depth), String(record.index), flagsOf(record)]);
    case "opaque":
      return identity("X", [record.text]);
    default:
      return identity("K", [record.size ?? (record.kind satisfies PrimitiveKind)]);
  }
}

/**
 * Computes something for a node from the same thing for its identity's children, once for each node. It keeps
 * its own stack, because anonymous types may nest a thousand levels deep.
 */
export function foldIdentity<Result>(
  root: TypeNode,
  results: WeakMap<TypeNode, Result>,
  combine: (identity: Identity, children: Result[], node: TypeNode) => Result,
): Result {
  const pending = [root];
  while (!results.has(root)) {
    const node = pending[pending.length - 1];
    const own = identityOf(node.record);
    const before = pending.length;
    for (const child of own.children) if (!results.has(child)) pending.push(child);
    if (pending.length > before) continue;
    pending.pop();
    if (results.has(node)) continue;
    const children = own.children.map((child) => results.get(child) as Result);
    results.set(node, combine(own, children, node));
  }
  return results.get(root) as Result;
}

export function keyFrom({ tag, texts }: Identity, childKeys: readonly string[]): string {
  return hashText(tag + JSON.stringify(texts) + childKeys.join());
}

const keys = /* @__PURE__ */ new WeakMap<TypeNode, string>();

/** A type's identity in 14 characters. It is the same in the compiler, in every thread and in the inspector. */
export function keyOf(node: TypeNode): string {
  return keys.get(node) ?? foldIdentity(node, keys, keyFrom);
}

/**
 * What two anonymous types with one name may differ in: what a function throws, and the tags that say how a field is
 * read. Names that were stored before those tags had a meaning must still lead to the type. Empty if it has none.
 */
export function variantKeyOf({ record }: TypeNode): string {
  if (record.kind === "function")
    return thrownBy(record).length > 0
      ? JSON.stringify(record.signatures.map(({ throws }) => throws?.map(keyOf)))
      : "";
  const tags =
    "fields" in record ? record.fields.map((field) => [field.default, field.formerly, field.fallback]) : [];
  return tags.some((each) => each.some(Boolean)) ? JSON.stringify(tags) : "";
}

const variants = /* @__PURE__ */ new WeakMap<TypeNode, string | undefined>();

/** `keyOf`, unless something in the name has a variant key. Types that are equal in this may share one stored record. */
export const recordKeyOf = (node: TypeNode): string => keyOf(node) + versionHashOf(node, variants, () => "");

/**
 * Tells two types with one key apart: a hash of the `shape` of each declared type in the name, and of the variant
 * keys in it. Undefined if one of those types has no shape.
 */
export function versionHashOf(
  root: TypeNode,
  results: WeakMap<TypeNode, string | undefined>,
  shapeOf: (declared: TypeNode) => string | undefined,
): string | undefined {
  return foldIdentity(root, results, ({ tag }, children, node) => {
    const shapes = tag === "D" ? [shapeOf(node), ...children] : children;
    if ((tag === "F" || tag === "O") && variantKeyOf(node)) shapes.push(variantKeyOf(node));
    return shapes.includes(undefined) ? undefined : shapes.some(Boolean) ? hashText(shapes.join()) : "";
  });
}
