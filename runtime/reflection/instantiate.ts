// The cache of instantiations: a call site asks it for a pattern such as `Page<T>` with the types that it was given.

import { keyOf } from "../format/identity.js";
import type { TypeNode } from "../format/records.js";
import { sharedState } from "../images/registry.js";
import { substitute } from "./substitute.js";
import { nodeOfOuterArgument } from "./type-argument.js";
import type { Type } from "./type.js";
import { typeFor } from "./unique-types.js";

/** A level for each argument, so that a repeated instantiation costs one look-up for each. */
interface Instances {
  type?: Type;
  next?: WeakMap<Type, Instances>;
}

function levelFor(level: Instances, type: Type): Instances {
  let next = level.next?.get(type);
  if (!next) {
    nodeOfOuterArgument(type);
    (level.next ??= new WeakMap()).set(type, (next = {}));
  }
  return next;
}

/** How a type was made, in keys. The inspector makes it again from these, since it may call no getter. */
export interface Instantiation {
  readonly key: string;
  readonly pattern: string;
  readonly parameters: readonly string[];
  readonly typeArguments: readonly string[];
}

export const INSTANTIATION_TOPIC = "instantiations";

export const instantiations = (): Map<Type, Instantiation> =>
  sharedState(INSTANTIATION_TOPIC, () => new Map());

/** Makes the function that a call site uses. It takes a `Type` for each of `parameters`. */
export function instantiator(pattern: TypeNode, ...parameters: TypeNode[]): (...types: Type[]) => Type {
  const root: Instances = {};
  const create = (types: Type[]): Type => {
    const nodes = types.map(nodeOfOuterArgument);
    const keys = parameters.map(keyOf);
    const node = substitute(pattern, new Map(keys.map((key, i) => [key, nodes[i]])));
    const type = typeFor(node);
    if (!instantiations().has(type)) {
      instantiations().set(type, {
        key: keyOf(node),
        pattern: keyOf(pattern),
        parameters: keys,
        typeArguments: nodes.map(keyOf),
      });
    }
    return type;
  };
  if (parameters.length > 1) return (...types) => (types.reduce(levelFor, root).type ??= create(types));
  return (type) => (levelFor(root, type).type ??= create([type]));
}
