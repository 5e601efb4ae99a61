// Puts types in place of parameters. The aim is the very record that the compiler would have made. Only the part of
// the graph that mentions a parameter is copied, and only as it is read.

import { intersectionNode, reduceUnion, unionNode } from "../format/derived/combine.js";
import { defaultedNode } from "../format/derived/defaulted.js";
import { exactNode } from "../format/derived/exact.js";
import { reachableFrom } from "../format/graph.js";
import { foldIdentity, identityOf, keyOf } from "../format/identity.js";
import { flatMembers } from "../format/members.js";
import type { TypeNode, TypeRecord } from "../format/records.js";
import { lazyNode, mapRecord } from "../format/references.js";
import { isMarkedResilient, resilientNode, withoutResilientMark } from "../format/derived/resilient.js";
import { primitiveNode } from "../format/stored-records.js";
import { thrownBy } from "../format/thrown.js";
import type { KindIn, LeafKind } from "../model/kinds.js";

const openness = /* @__PURE__ */ new WeakMap<TypeNode, boolean>();
const nameOpenness = /* @__PURE__ */ new WeakMap<TypeNode, boolean>();

const isFree = (record: TypeRecord): boolean => record.kind === "parameter" && !record.local;

/** By its name alone, since a thrown type may lead back to the function that throws it. */
const hasOpenName = (node: TypeNode): boolean =>
  foldIdentity(
    node,
    nameOpenness,
    (_identity, children, { record }) => isFree(record) || children.includes(true),
  );

/** A declared type is open through its type arguments only. */
const thrownIn = (record: TypeRecord): TypeNode[] => (record.declaration ? [] : thrownBy(record));

/** Whether a type mentions a type parameter that something could still bind. */
export function isOpen(node: TypeNode): boolean {
  return foldIdentity(node, openness, (_identity, children, { record }) =>
    record.kind === "parameter"
      ? !record.local
      : children.includes(true) || thrownIn(record).some(hasOpenName),
  );
}

/** The parameters that keep a type open, each once. */
export function parametersIn(node: TypeNode): TypeNode[] {
  const open = [
    ...reachableFrom([node], ({ record }) =>
      [...identityOf(record).children, ...thrownIn(record)].filter(isOpen),
    ),
  ];
  const found = open.filter(
    (each) =>
      each.record.kind === "parameter" && !each.record.exactOf && !each.record.refines && isOpen(each),
  );
  return [...new Map(found.map((each) => [keyOf(each), each])).values()];
}

/** Not `void`, which `?` does not absorb. */
const isPlainUndefined = ({ record }: TypeNode): boolean => record.kind === "undefined";

function withoutUndefined(node: TypeNode): TypeNode {
  const { record } = node;
  if (record.kind === "never") return primitiveNode("undefined");
  if (record.kind !== "union" || !flatMembers(node).some(isPlainUndefined)) return node;
  return unionNode(record.members.filter((member) => !isPlainUndefined(member)).map(withoutUndefined));
}

/** `?` already admits undefined, so the type of an optional member leaves it out. */
function optionalsReduced<Member extends { type: TypeNode; optional?: true; exactOptional?: true }>(
  members: readonly Member[],
): Member[] {
  return members.map((member) =>
    member.optional && !member.exactOptional ? { ...member, type: withoutUndefined(member.type) } : member,
  );
}

const isUnionOrBoolean = ({ kind }: TypeRecord): boolean =>
  kind === "union" || kind === "enum" || kind === "boolean";

/** `structure` under the name of `alias`. */
function named(structure: TypeRecord, { declaration, typeArguments, doc, notes }: TypeRecord): TypeRecord {
  return declaration
    ? { ...structure, shape: undefined, refines: undefined, declaration, typeArguments, doc, notes }
    : structure;
}

function reduced(copy: TypeRecord): TypeRecord {
  switch (copy.kind) {
    case "union": {
      const members = reduceUnion(copy.members);
      if (members.length > 1) return { ...copy, members };
      // `Maybe<null>` is plain `null`: an alias names only what is still a union.
      const { record } = unionNode(members);
      return isUnionOrBoolean(record) ? named(record, copy) : record;
    }
    case "intersection": {
      const { record } = intersectionNode(copy.members);
      const parts = copy.members.map((member) => member.record);
      const isBrand =
        record.kind !== "never" &&
        record.kind !== "any" &&
        !("fields" in record) &&
        parts.some((part) => "fields" in part && part.fields.length > 0);
      const isComposite = parts.some(isUnionOrBoolean)
        ? isUnionOrBoolean(record)
        : isBrand || ("members" in record && !record.declaration);
      return isComposite ? named(record, copy) : record;
    }
    case "class":
    case "object":
      return { ...copy, fields: optionalsReduced(copy.fields) };
    case "tuple":
      return { ...copy, elements: optionalsReduced(copy.elements) };
    case "function":
      return {
        ...copy,
        signatures: copy.signatures.map((signature) => {
          const { record } = signature.returns;
          const isAsync = record.kind === "builtin" && record.global === "Promise";
          return {
            ...signature,
            parameters: optionalsReduced(signature.parameters),
            ...(isAsync && { async: true }),
          };
        }),
      };
    default:
      copy.kind satisfies LeafKind | KindIn<"collection"> | "array" | "enum";
      return copy;
  }
}

/** `bindings` maps the key of each parameter to its type. A parameter that is not among them stays. */
export function substitute(pattern: TypeNode, bindings: ReadonlyMap<string, TypeNode>): TypeNode {
  const copies = new Map<TypeNode, TypeNode>();

  const lazyCopy = (original: TypeRecord): TypeNode => {
    let record: TypeRecord | undefined;
    let isReadAgain = false;
    return {
      get record() {
        isReadAgain = record !== undefined;
        if (record) return record;
        // Reducing `T | Json<T>[]` asks for the name of `Json<T>` itself, so the plain copy is published first.
        const { shape: _shape, ...copy } = mapRecord(original, visit);
        record = copy as TypeRecord;
        const result = reduced(record);
        // Without its name, a type that mentions itself would have no finite identity.
        return (record = isReadAgain ? named(result, record) : result);
      },
    };
  };

  const copyOf = (node: TypeNode): TypeNode => {
    const { record } = node;
    if (record.exactOf) return exactNode(visit(record.exactOf));
    if (isMarkedResilient(node)) return resilientNode(visit(withoutResilientMark(node)));
    // No tag fits a parameter, so the only other mark that one can have is that of `Defaulted`.
    if (record.kind === "parameter" && record.refines) return defaultedNode(visit(record.refines));
    if (record.kind === "parameter") return bindings.get(keyOf(node)) ?? node;
    if (record.declaration || record.refines || record.fallback) return lazyCopy(record);
    if (record.kind !== "union" && record.kind !== "intersection") return lazyCopy(record);
    // Combining reads the members, and one may be the type that is being copied: `next: List<T> | null`.
    const combine = record.kind === "union" ? unionNode : intersectionNode;
    return lazyNode(() => combine(record.members.map(visit)).record);
  };

  const visit = (node: TypeNode): TypeNode => {
    if (!isOpen(node)) return node;
    let copy = copies.get(node);
    if (!copy) copies.set(node, (copy = copyOf(node)));
    return copy;
  };

  return visit(pattern);
}
