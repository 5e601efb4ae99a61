// Which types get a definition of their own, and under which name. A schema is easiest to read and to embed with
// no references at all, so only what is recursive, or both large and repeated, is defined apart.

import { componentsFrom } from "../../format/graph.js";
import { ANONYMOUS, printType, simpleName } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { jsonParts, jsonRecordOf } from "../../json/forms/json-form.js";
import { describedType, type Variants } from "./variants.js";

/** Sizes count schemas. */
const LARGEST_REPEATED = 40;

/** This also bounds how deeply the writer recurses. */
const LARGEST_INLINE = 600;

function isNamed(node: TypeNode): boolean {
  const { declaration, refines } = describedType(node.record.exactOf ?? node).record;
  return declaration !== undefined && !refines && simpleName(declaration) !== ANONYMOUS;
}

/** The keys of the types to define apart. An OpenAPI document wants all named ones, for its generated clients. */
export function keysToDefine(
  roots: readonly TypeNode[],
  variants: Variants,
  wantsAllNamed: boolean,
): Set<string> {
  const nodes = new Map(roots.map((root) => [variants.keyOf(root), root]));
  const uses = new Map<string, number>();
  const parts = new Map<string, string[]>();
  const components = componentsFrom([...nodes.keys()], (key) => {
    const keys = jsonParts(nodes.get(key) as TypeNode).map((part) => {
      const own = variants.keyOf(part);
      if (!nodes.has(own)) nodes.set(own, part);
      uses.set(own, (uses.get(own) ?? 0) + 1);
      return own;
    });
    parts.set(key, keys);
    return keys;
  });

  const defined = new Set<string>();
  const sizes = new Map<string, number>();
  for (const component of components) {
    for (const key of component) {
      const node = nodes.get(key) as TypeNode;
      const own = parts.get(key) as string[];
      const size = own.reduce((sum, part) => sum + (defined.has(part) ? 1 : (sizes.get(part) ?? 1)), 1);
      sizes.set(key, size);
      // Every cycle passes through a declaration, if only a made-up one.
      const isInCycle = component.length > 1 || own.includes(key);
      const isDeclared = (node.record.exactOf ?? node).record.declaration !== undefined;
      const isComponent =
        wantsAllNamed && isNamed(node) && (own.length > 0 || "fields" in jsonRecordOf(node));
      const isLarge = size > ((uses.get(key) ?? 0) > 1 ? LARGEST_REPEATED : LARGEST_INLINE);
      if ((isInCycle && isDeclared) || isComponent || isLarge) defined.add(key);
    }
  }
  return defined;
}

/** In the characters that OpenAPI allows, which need no escaping in a reference: `Page<User>` is `Page_User`. */
export function definitionName(node: TypeNode): string {
  const printed = isNamed(node)
    ? printType(describedType(node), undefined, 80).replaceAll("[]", "Array")
    : "";
  return printed.replace(/\W+/g, "_").replace(/^_+|_+$/g, "") || "Anonymous";
}
