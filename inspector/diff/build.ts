import { isMarkedResilient, withoutResilientMark } from "../../runtime/format/derived/resilient.js";
import type { EncodingRecord } from "../../runtime/format/layouts.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isResilient } from "../../runtime/layout/codec/codec.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { versionKeyOf } from "../records/version-key.js";
import { isEnumMember, isNamed, nameOf } from "../records/names.js";
import type { Program } from "../records/program.js";
import { nameFilter } from "../reports/name-filter.js";

/** How a build stores a type. It may do so in both ways. */
export interface Storage {
  readonly fingerprint: string;
  readonly isPlain: boolean;
  readonly isResilient: boolean;
  /** False for a build that has only been made ready to read such bytes. */
  readonly writesResilient: boolean;
}

/** One side of a comparison. */
export interface Build {
  /** Those that are compared, by `versionKeyOf`. */
  readonly types: ReadonlyMap<string, TypeNode>;
  readonly stored: ReadonlyMap<TypeNode, Storage>;
  /** The one among `types` that a node is a copy of. */
  listed(node: TypeNode): TypeNode | undefined;
}

export function nodesCalled(name: string, program: Program): TypeNode[] {
  const filter = nameFilter(name);
  return program
    .allNodes()
    .filter((node) =>
      name.includes("*") ? isNamed(node) && filter.matches(node) : program.budget.paid(nameOf(node)) === name,
    );
}

export function buildOf(program: Program, storedNames: readonly string[]): Build {
  const records: EncodingRecord[] = [...program.allRecords("layouts"), ...program.allRecords("encodings")];
  const hasName = (node: TypeNode): boolean =>
    (isNamed(node) && !isEnumMember(node)) ||
    (Boolean(node.record.exactOf?.record.declaration) && !isMarkedResilient(node));
  const named = storedNames.flatMap((name) => nodesCalled(name, program)).map(withoutResilientMark);
  // A type is wrapped for no other reason than to be stored, though a generic function may do that unseen.
  const wrapped = program
    .allNodes()
    .filter((node) => isMarkedResilient(node) && !isOpen(node))
    .map(withoutResilientMark);
  const nodes = [
    ...program.allNodes().filter(hasName),
    ...records.map(({ type }) => type),
    ...named,
    ...wrapped,
  ];
  const types = new Map(nodes.map((node) => [versionKeyOf(node), node]));
  const listed = (node: TypeNode): TypeNode | undefined => types.get(versionKeyOf(node));

  const stored = new Map<TypeNode, Storage>();
  const note = (node: TypeNode, facts: Partial<Storage>): void => {
    const own = listed(node) as TypeNode;
    const known = stored.get(own) ?? { isPlain: false, isResilient: false, writesResilient: false };
    const fingerprint =
      facts.fingerprint ?? stored.get(own)?.fingerprint ?? paidFingerprintOf(own, program.budget);
    stored.set(own, { ...known, ...facts, fingerprint });
  };
  for (const { type, fingerprint, resilient } of records) {
    note(type, resilient ? { fingerprint, isResilient: true } : { fingerprint, isPlain: true });
    if (resilient === "writes") note(type, { writesResilient: true });
  }
  const isKnownResilient = (node: TypeNode): boolean =>
    stored.get(listed(node) as TypeNode)?.isResilient === true;
  for (const node of wrapped)
    if (!isKnownResilient(node)) note(node, { isResilient: true, writesResilient: true });
  for (const node of named) {
    if (!isKnownResilient(node))
      note(node, isResilient(node) ? { isResilient: true, writesResilient: true } : { isPlain: true });
  }
  return { types, stored, listed };
}
