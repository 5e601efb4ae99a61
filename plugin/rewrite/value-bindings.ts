// Decides which classes and unique symbols a call makes reachable from the runtime.

import type { Scope } from "../../compiler/reading/facts.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { SignatureRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { bindingOf } from "../../runtime/model/bindings.js";
import type { FileRewrite } from "./file-rewrite.js";

/**
 * - `check`: those that the type's check needs.
 * - `revive`: all that making its values needs.
 * - `reflect`: those of `check`, and as many others as come without loading another module.
 * - `inspect`: only the latter, so it never fails the build.
 */
export type BindingPurpose = "check" | "revive" | "reflect" | "inspect";

const parameterTypes = (signatures: readonly SignatureRecord[] = []): TypeNode[] =>
  signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));

/** What a container needs to construct a class. */
function collaboratorsOf(record: TypeRecord): TypeNode[] {
  if (record.kind !== "class") return [];
  return [...(record.superclass ? [record.superclass] : []), ...parameterTypes(record.constructors)];
}

function reflectedTypes(root: TypeNode, file: FileRewrite): Iterable<TypeNode> {
  const held = file.reader.typesBelow(root, "data");
  const taken = root.record.kind === "function" ? parameterTypes(root.record.signatures) : [];
  if (taken.length === 0 && !held.some(({ record }) => record.kind === "class")) return held;
  return reachableFrom([...held, ...taken], ({ record }) => [
    ...containedTypes(record),
    ...collaboratorsOf(record),
  ]);
}

/** Expressions that are valid at `at`. Throws `ProblemError` if a value that is needed cannot be reached. */
export function bindingsFor(root: TypeNode, purpose: BindingPurpose, at: Scope, file: FileRewrite): string[] {
  const { reader } = file;
  const checked = new Set(purpose === "inspect" ? [] : reader.typesBelow(root, "check"));
  const below =
    purpose === "check"
      ? checked
      : purpose === "revive"
        ? reader.typesBelow(root, "data")
        : reflectedTypes(root, file);
  const expressions = new Set<string>();
  for (const node of below) {
    const binding = bindingOf(node.record);
    if (!binding) continue;
    const isRequired =
      (purpose === "revive" && binding.isRevived) || (checked.has(node) && binding.isChecked);
    if (!isRequired && purpose === "check") continue;
    const expression = file.bindingExpression(binding.name, at, isRequired);
    if (expression) expressions.add(expression);
  }
  return [...expressions];
}
