import { identityOf } from "../runtime/format/identity.js";
import type { Annotations, TypeNode, TypeRecord } from "../runtime/format/records.js";
import { lazyNode, mapRecord } from "../runtime/format/references.js";

const MEMBER_LISTS = ["fields", "statics", "signatures", "constructors"] as const;

type MemberLists = Partial<Record<(typeof MEMBER_LISTS)[number], readonly Annotations[]>>;

/** The record with no comment on it or on its members. It keeps its key and its mangled name. */
export function withoutDocComments(record: TypeRecord): TypeRecord {
  const lists: MemberLists = {};
  for (const name of MEMBER_LISTS) {
    const members = (record as MemberLists)[name];
    if (members) lists[name] = members.map((member) => ({ ...member, doc: undefined }));
  }
  const stripped = { ...record, ...lists, doc: undefined } as TypeRecord;
  // The name of an anonymous object or function starts with a hash of its members' comments.
  const [annotationsHash] = identityOf(record).texts;
  return identityOf(stripped).texts[0] === annotationsHash ? stripped : { ...stripped, annotationsHash };
}

/** A record, or one of its members, with no descriptive tags at any level. */
export function withoutNotes<Annotated extends Annotations>(annotated: Annotated): Annotated {
  const stripped: Record<string, unknown> = { ...(annotated as object), notes: undefined };
  for (const name of [...MEMBER_LISTS, "parameters"]) {
    const members = stripped[name] as readonly Annotations[] | undefined;
    if (members) stripped[name] = members.map(withoutNotes);
  }
  return stripped as Annotated;
}

const uncommented = new WeakMap<TypeNode, TypeNode>();

/** A type with neither comments nor descriptive tags, and likewise every type below it. */
export function uncommentedNode(node: TypeNode): TypeNode {
  let copy = uncommented.get(node);
  if (!copy) {
    copy = lazyNode(() => mapRecord(withoutDocComments(withoutNotes(node.record)), uncommentedNode));
    uncommented.set(node, copy);
  }
  return copy;
}
