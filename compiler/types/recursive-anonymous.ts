// `DeepReadonly<Tree>` resolves to an anonymous type that contains itself, and a structural name for it would never
// end. Such a type gets a made-up declaration, named by a hash of the cycle as seen from it.

import { componentsFrom, reachableFrom } from "../../runtime/format/graph.js";
import { hashText } from "../../runtime/format/hash.js";
import { identityOf, keyOf } from "../../runtime/format/identity.js";
import { ANONYMOUS } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";

/** The identity tags of declared, exact and constrained types, and of unions. */
const NEVER_NAMED = new Set(["D", "E", "C", "U"]);

const childrenOf = (node: TypeNode): readonly TypeNode[] => identityOf(node.record).children;

function nameCycle(cycle: ReadonlySet<TypeNode>): void {
  const breakable = [...cycle].filter(({ record }) => !NEVER_NAMED.has(identityOf(record).tag));
  const additions = breakable.map((start) => {
    const order = [...reachableFrom([start], (node) => childrenOf(node).filter((child) => cycle.has(child)))];
    const places = new Map(order.map((node, place) => [node, place]));
    const outline = order.map((node) => {
      const { tag, texts, children } = identityOf(node.record);
      return [tag, texts, children.map((child) => places.get(child) ?? keyOf(child))];
    });
    // As type arguments, its parameters stay visible to instantiation.
    const parameters = [...reachableFrom([start], childrenOf)].filter(
      ({ record }) => record.kind === "parameter" && !record.local,
    );
    const declaration = { package: "", file: "", path: [hashText(JSON.stringify(outline)), ANONYMOUS] };
    return { declaration, typeArguments: parameters.length > 0 ? parameters : undefined };
  });
  breakable.forEach(({ record }, i) => Object.assign(record, additions[i]));
}

/** Must run before anything asks for the keys of these nodes. `isDone` marks those that it has seen before. */
export function nameRecursiveAnonymousTypes(
  nodes: Iterable<TypeNode>,
  isDone: (node: TypeNode) => boolean,
): void {
  for (const component of componentsFrom(nodes, (node) =>
    childrenOf(node).filter((child) => !isDone(child)),
  )) {
    if (component.length > 1 || childrenOf(component[0]).includes(component[0]))
      nameCycle(new Set(component));
  }
}
