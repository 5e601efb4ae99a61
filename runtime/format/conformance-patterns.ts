// Types as conformances see them, and how one is matched against another. This is a type's identity with what
// cannot matter left out: the order of fields and members, labels, comments, and compatible package versions.

import { isFielded, isTop, type KindIn, type LeafKind } from "../model/kinds.js";
import { hashText } from "./hash.js";
import { type Identity, identityOf, keyOf } from "./identity.js";
import type { TypeNode, TypeRecord } from "./records.js";

export interface Term {
  readonly node: TypeNode;
  /** The type without its arguments. Stored indices hold heads and keys, so how they are made is a format. */
  readonly head: string;
  readonly key: string;
  readonly children: readonly Term[];
  readonly depth: number;
  /** Holds a type parameter, `unknown` or `any`, so as a pattern it matches more than one type. */
  readonly open: boolean;
}

/** What each type parameter stands for, by its `keyOf`. */
export type Bindings = Map<string, TypeNode>;

/** `name@1.2.3` is `name@1`, and `name@0.2.3` is `name@0.2`. */
export const compatiblePackage = (name: string): string => name.replace(/(.@(0\.)?\d+)\..*/, "$1");

export const compareTexts = (a: string, b: string): number => (a < b ? -1 : +(a > b));

const isPlainUnion = ({ kind, declaration, refines, exactOf }: TypeRecord): boolean =>
  kind === "union" && !declaration && !refines && !exactOf;

const openedMembers = (node: TypeNode): readonly TypeNode[] =>
  node.record.kind === "union" && isPlainUnion(node.record)
    ? node.record.members.flatMap(openedMembers)
    : [node];

function comparedPartOf(node: TypeNode): TypeRecord {
  const { record } = node;
  const { declaration } = record;
  if (declaration) {
    return { ...record, declaration: { ...declaration, package: compatiblePackage(declaration.package) } };
  }
  switch (record.kind) {
    case "object": {
      const fields = [...record.fields].sort((a, b) => compareTexts(a.name, b.name));
      return { ...record, fields, annotationsHash: "" };
    }
    case "tuple":
      return { ...record, elements: record.elements.map((element) => ({ ...element, name: undefined })) };
    case "union":
      return { ...record, members: record.members.flatMap(openedMembers) };
    default:
      record.kind satisfies LeafKind | KindIn<"collection"> | "array" | "class" | "enum" | "intersection";
      return record;
  }
}

export const isVariable = ({ node: { record } }: Term): boolean =>
  record.kind === "parameter" && !record.local;

export const isWildcard = ({ node: { record } }: Term): boolean => isTop(record);

const terms = /* @__PURE__ */ new WeakMap<TypeNode, Term>();

function createTerm(node: TypeNode, identity: Identity): Term {
  const children = identity.children.map(termOf);
  if (isPlainUnion(node.record)) children.sort((a, b) => compareTexts(a.key, b.key));
  const head = hashText(identity.tag + JSON.stringify(identity.texts));
  const key = children.length ? hashText(head + children.map((child) => child.key).join()) : head;
  const depth = children.reduce((most, child) => Math.max(most, child.depth + 1), 0);
  const term = { node, head, key, children, depth, open: false };
  term.open = isVariable(term) || isWildcard(term) || children.some((child) => child.open);
  return term;
}

/** Children first, and without recursion, since a type that is instantiated at run time may have any depth. */
export function termOf(root: TypeNode): Term {
  const pending = [root];
  while (!terms.has(root)) {
    const node = pending[pending.length - 1];
    const identity = identityOf(comparedPartOf(node));
    const missing = identity.children.filter((child) => !terms.has(child));
    for (const child of missing) pending.push(child);
    if (missing.length > 0) continue;
    pending.pop();
    if (!terms.has(node)) terms.set(node, createTerm(node, identity));
  }
  return terms.get(root) as Term;
}

/** The variables in a term, in order, with repeats. */
export const variablesIn = (term: Term): Term[] =>
  isVariable(term) ? [term] : term.open ? term.children.flatMap(variablesIn) : [];

const isKnownByName = (record: TypeRecord): boolean =>
  isFielded(record) || record.kind === "builtin" || record.kind === "uniqueSymbol";

/** What an alias or a brand stands for. Object types and classes are known by their names alone. */
export function structureOf({ node: { record } }: Term): Term | undefined {
  if (!record.declaration || isKnownByName(record)) return undefined;
  const kind = record.kind === "enum" ? "union" : record.kind;
  const bare = { ...record, kind, declaration: undefined, typeArguments: undefined, shape: undefined };
  return termOf({ record: bare as TypeRecord });
}

/** Each other member takes one of the type's, and a variable takes all that are left: `T | undefined`. */
function matchUnion(pattern: Term, type: Term, bindings: Bindings): boolean {
  const rest = new Set(type.children);
  const variable = pattern.children.find(isVariable);
  const members = pattern.children.filter((member) => member !== variable);
  for (const member of members.sort((a, b) => +a.open - +b.open)) {
    const taken = [...rest].find((each) => matches(member, each, new Map(bindings)));
    if (!taken) return false;
    matches(member, taken, bindings);
    rest.delete(taken);
  }
  if (!variable || rest.size === 0) return !variable && rest.size === 0;
  const left = openedMembers(type.node).filter((member) => rest.has(termOf(member)));
  const node: TypeNode = left.length > 1 ? { record: { kind: "union", members: left } } : left[0];
  return matches(variable, termOf(node), bindings);
}

/** Adds to `bindings` as it goes. Variables in `type` are only names, so it also compares two patterns. */
export function matches(pattern: Term, type: Term, bindings: Bindings): boolean {
  if (!pattern.open) return pattern.key === type.key;
  if (isWildcard(pattern)) return true;
  if (isVariable(pattern)) {
    const name = keyOf(pattern.node);
    if (!bindings.has(name)) bindings.set(name, type.node);
    return termOf(bindings.get(name) as TypeNode).key === type.key;
  }
  if (pattern.head !== type.head) {
    const structure = structureOf(type);
    return structure !== undefined && matches(pattern, structure, bindings);
  }
  if (isPlainUnion(pattern.node.record)) return matchUnion(pattern, type, bindings);
  return (
    pattern.children.length === type.children.length &&
    pattern.children.every((child, i) => matches(child, type.children[i], bindings))
  );
}
