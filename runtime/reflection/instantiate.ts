// Instantiates a pattern such as `Page<T>` with types that arrive at run time. Only the part of the graph that
// mentions a parameter is copied, and only as it is read. Each copy is published before its record is made, so a
// type that needs itself finds itself.

import { intersectionNode, reduceUnion, unionNode } from "../format/combine.js";
import { exactNode } from "../format/exact.js";
import { foldIdentity, keyOf } from "../format/identity.js";
import type { TypeNode, TypeRecord } from "../format/records.js";
import { lazyNode, mapRecord } from "../format/references.js";
import { sharedState } from "../images/registry.js";
import { nodeOfArgument } from "./type-argument.js";
import type { Type } from "./type.js";
import { typeFor } from "./unique-types.js";

const CALLER = "the enclosing function";

const openness = /* @__PURE__ */ new WeakMap<TypeNode, boolean>();

/** Whether a type mentions a type parameter that something could still bind. */
export function isOpen(node: TypeNode): boolean {
  return foldIdentity(node, openness, (_identity, children, { record }) =>
    record.kind === "parameter" ? !record.local : children.includes(true),
  );
}

/** `bindings` maps the key of each parameter to its type. A parameter that is not among them stays. */
export function substitute(pattern: TypeNode, bindings: ReadonlyMap<string, TypeNode>): TypeNode {
  const copies = new Map<TypeNode, TypeNode>();

  const copyRecord = (record: TypeRecord): TypeRecord => {
    const { shape: _shape, ...copy } = mapRecord(record, visit);
    if (copy.kind === "union") return { ...copy, members: reduceUnion(copy.members) };
    if (copy.kind !== "intersection") return copy as TypeRecord;
    const { declaration, typeArguments, doc } = copy;
    const { shape: _other, ...reduced } = intersectionNode(copy.members).record;
    return { ...reduced, declaration, typeArguments, doc } as TypeRecord;
  };

  const copyOf = (node: TypeNode): TypeNode => {
    const { record } = node;
    if (record.exactOf) return exactNode(visit(record.exactOf));
    if (record.kind === "parameter") return bindings.get(keyOf(node)) ?? node;
    if (!record.declaration && record.kind === "union") return unionNode(record.members.map(visit));
    if (!record.declaration && record.kind === "intersection")
      return intersectionNode(record.members.map(visit));
    return lazyNode(() => copyRecord(record));
  };

  const visit = (node: TypeNode): TypeNode => {
    if (!isOpen(node)) return node;
    let copy = copies.get(node);
    if (!copy) copies.set(node, (copy = copyOf(node)));
    return copy;
  };

  return visit(pattern);
}

/** A level for each argument, so that a repeated instantiation costs one look-up for each. */
interface Instances {
  type?: Type;
  next?: WeakMap<Type, Instances>;
}

/** The types that were instantiated at run time, for the inspector. */
export const instantiatedTypes = (): Set<Type> => sharedState("instantiations", () => new Set());

/** Makes the function that a call site uses. It takes a `Type` for each of `parameters`. */
export function instantiator(pattern: TypeNode, ...parameters: TypeNode[]): (...types: Type[]) => Type {
  const root: Instances = {};
  const create = (types: Type[]): Type => {
    const nodes = types.map((type) => nodeOfArgument(type, CALLER));
    const type = typeFor(substitute(pattern, new Map(parameters.map((each, i) => [keyOf(each), nodes[i]]))));
    instantiatedTypes().add(type);
    return type;
  };
  return (...types) => {
    let level = root;
    for (const type of types) {
      let next = level.next?.get(type);
      if (!next) {
        nodeOfArgument(type, CALLER);
        (level.next ??= new WeakMap()).set(type, (next = {}));
      }
      level = next;
    }
    return (level.type ??= create(types));
  };
}
