// One `Type` for each type, across sections and copies of the runtime. A name alone is not enough: after a hot
// update, or between two unrelated bundles, one name can stand for two shapes, and each keeps its own `Type`.

import { versionHashOf, identityOf, keyOf, variantKeyOf } from "../format/identity.js";
import type { TypeNode } from "../format/records.js";
import { sharedState } from "../images/registry.js";
import {
  nodeOfArgument,
  type Specialised,
  specialisedOf,
  stateOf,
  TYPE_STATE,
  type TypeState,
} from "./type-argument.js";
import { createTypePrototype } from "./type-object.js";
import type { Type, TypeArgument } from "./type.js";

/** One of the shapes that a name has had in this thread. */
export interface TypeVersion {
  readonly type: Type;
  /** Undefined for a type that was instantiated at run time and that no section has described since. */
  shape: string | undefined;
}

/** Versions by key, newest first. Use only `get`, `has` and `set`: weak-types.ts says why. */
export const knownTypes = (): Map<string, TypeVersion[]> => sharedState("types", () => new Map());

const shapes = /* @__PURE__ */ new WeakMap<TypeNode, string | undefined>();
const types = /* @__PURE__ */ new WeakMap<TypeNode, Type>();
let prototype: object | undefined;

function hasSameParts({ type }: TypeVersion, node: TypeNode): boolean {
  const other = (stateOf(type) as TypeState).node;
  if (!node.record.declaration && variantKeyOf(node) !== variantKeyOf(other)) return false;
  const theirs = identityOf(other.record).children;
  return identityOf(node.record).children.every((child, i) => typeFor(child) === typeFor(theirs[i]));
}

function intern(node: TypeNode, key: string, shape: string | undefined): Type {
  const versions = knownTypes().get(key) ?? [];
  let version =
    (shape !== undefined && versions.find((each) => each.shape === shape)) ||
    versions.find((each) => (shape === undefined || each.shape === undefined) && hasSameParts(each, node));
  if (!version) {
    prototype ??= createTypePrototype(typeFor);
    version = {
      type: Object.create(prototype, { [TYPE_STATE]: { value: { node, specialised: {} } } }),
      shape,
    };
    // Enumerable, so that two different types are never deeply equal.
    Object.defineProperty(version.type, Symbol.for("typeglass.key"), { value: key, enumerable: true });
    knownTypes().set(key, [version, ...versions]);
  }
  version.shape ??= shape;
  types.set(node, version.type);
  return version.type;
}

export function typeFor<T = unknown>(node: TypeNode): Type<T> {
  const storedShape = ({ record }: TypeNode) => record.shape;
  return (types.get(node) ?? intern(node, keyOf(node), versionHashOf(node, shapes, storedShape))) as Type<T>;
}

/** For constants, which are made at load: with the key and version given, the section need not be decoded. */
export function defineType<T>(
  node: TypeNode,
  key: string,
  version: string,
  specialised?: Specialised,
): Type<T> {
  const type = types.get(node) ?? intern(node, key, version);
  Object.assign(specialisedOf(type), specialised);
  return type as Type<T>;
}

/** The `Type` of T, which is the same object in every module and chunk. */
export function typeOf<T>(type?: TypeArgument<T>): Type<T> {
  nodeOfArgument(type, "typeOf");
  return type as Type<T>;
}
