import type { TypeNode } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { stateOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import { typeFor } from "../reflection/unique-types.js";
import { type Part, partsOf, standInFor } from "./parts.js";
import { subjectOf } from "./subject.js";

export interface MirrorChild {
  /** A field's name, a tuple element's label, or a position. */
  readonly label: string;
  readonly value: unknown;
  /** As declared, so that `mirror(value, type)` can tell its case; failing that, what the value can tell. */
  readonly type: Type;
}

export interface MirrorGetter {
  readonly label: string;
  readonly type: Type;
  /** Runs the getter. */
  get(): unknown;
}

export interface Mirror {
  /** The most specific type that is known: of a union, the member that the value is. */
  readonly type: Type;
  /** What the value stores. An entry of a Map is a `[key, value]` tuple. */
  readonly children: readonly MirrorChild[];
  /** What it computes. None of them has been run. */
  readonly getters: readonly MirrorGetter[];
  /** If the value was declared as a union or an enum: its case, as `caseOf` names it. */
  readonly case?: string;
  /** The same value with only the fields of its superclass. */
  readonly superclass?: Mirror;
}

function mirrorOfParts(node: TypeNode, parts: Iterable<Part>): Mirror {
  const children: MirrorChild[] = [];
  const getters: MirrorGetter[] = [];
  for (const { label, declared, value, get } of parts) {
    const isTelling = declared && declared.record.kind !== "unknown" && declared.record.kind !== "any";
    if (get) getters.push({ label, type: typeFor(declared ?? primitiveNode("unknown")), get });
    else
      children.push({ label, value, type: typeFor(isTelling ? declared : subjectOf(value, undefined).node) });
  }
  return { type: typeFor(node), children, getters };
}

function mirrorAs(value: unknown, node: TypeNode, isSuperclass: boolean): Mirror {
  const own = mirrorOfParts(node, partsOf(value, node, isSuperclass));
  const superclass = node.record.kind === "class" && node.record.superclass;
  return superclass ? { ...own, superclass: mirrorAs(value, superclass, true) } : own;
}

/** One level of a value's structure. It runs no getter, and works on any value, with or without a static type. */
export function mirror<T>(value: T, type?: TypeArgument<T>): Mirror {
  const subject = subjectOf(value, stateOf(type)?.node);
  const standIn = standInFor(subject.value, subject.node);
  const result = standIn
    ? mirrorOfParts(subject.node, standIn.parts)
    : mirrorAs(subject.value, subject.node, false);
  return subject.union ? { ...result, case: subject.case } : result;
}
