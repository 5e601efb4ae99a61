// Decides which classes and unique symbols a call makes reachable from the runtime.

import type { Scope } from "../../compiler/reading/facts.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { SignatureRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { thrownBy } from "../../runtime/format/thrown.js";
import type { FileRewrite } from "./file-rewrite.js";
import { neededValues, storedTypesBelow } from "./needed-values.js";

/**
 * - `check`: those that the type's check needs.
 * - `revive`: all that making its values needs.
 * - `reflect`: those of `check`, and as many others as come without loading another module.
 * - `inspect`: only the latter, so it never fails the build.
 */
export type BindingPurpose = "check" | "revive" | "reflect" | "inspect";

const parameterTypes = (signatures: readonly SignatureRecord[] = []): TypeNode[] =>
  signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));

/** What a container needs to construct a class, and what that may throw. */
function collaboratorsOf(record: TypeRecord): TypeNode[] {
  if (record.kind !== "class") return [];
  const thrown = record.constructors?.flatMap(({ throws = [] }) => throws) ?? [];
  return [
    ...(record.superclass ? [record.superclass] : []),
    ...parameterTypes(record.constructors),
    ...thrown,
  ];
}

function reflectedTypes(root: TypeNode, file: FileRewrite): Iterable<TypeNode> {
  const held = file.reader.typesBelow(root, "data");
  const taken = [
    // A class's methods may be made into tools, which revive their arguments. A protocol's are not, and
    // binding its `Self` would keep a local class alive.
    ...[
      root,
      ...("fields" in root.record && !root.record.isProtocol ? containedTypes(root.record) : []),
    ].flatMap(({ record }) => (record.kind === "function" ? parameterTypes(record.signatures) : [])),
    ...held.flatMap(({ record }) => thrownBy(record)),
  ];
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
  const stored = purpose === "check" ? [] : storedTypesBelow(root);
  const revived = purpose === "revive" ? new Set(stored) : undefined;
  const reflected = purpose === "reflect" || purpose === "inspect" ? reflectedTypes(root, file) : [];
  const needs = {
    below: new Set([...checked, ...stored, ...reflected]),
    checked,
    revived,
    isOnlyChecked: purpose === "check",
  };
  return neededValues(
    needs,
    (binding, required) => file.bindingExpression(binding, at, required),
    file.sections,
    file.use,
  );
}
