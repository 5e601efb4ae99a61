// The sections that one file adds to the sidecar of whichever script it ends up in. They are part of the file's
// result, so a build that is served from the cache writes the same sidecar.

import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import type { CallSite, RecordReader, RequestedType } from "../../compiler/reading/facts.js";
import type { Definition } from "../../emitters/definition.js";
import { SectionEmitter, typesStoredBy } from "../../emitters/sections.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { identityOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { lazyNode, mapRecord } from "../../runtime/format/references.js";

const UNREADABLE: TypeNode = { record: { kind: "opaque", text: "(unreadable)" } };

/** A copy of a type with only what its check visits, and what the names of those types need. */
function checkedPartOf(root: TypeNode, reader: RecordReader): TypeNode {
  const kept = reachableFrom(reader.typesBelow(root, "check"), ({ record }) => identityOf(record).children);
  const copies = new Map<TypeNode, TypeNode>();
  const copyOf = (node: TypeNode): TypeNode => copies.get(node) ?? UNREADABLE;
  for (const node of kept)
    copies.set(
      node,
      lazyNode(() => mapRecord(node.record, copyOf)),
    );
  return copyOf(root);
}

/** `is` takes a class whose private members have no records. A sidecar must not make such a build fail. */
function sectionsOfCheck(wanted: RequestedType, reader: RecordReader): string[] {
  const node = unlessProblem(() => wanted.readQuietly("check"));
  // The copy has the key of the whole type, so it stays out of the emitter that other files share.
  return node ? new SectionEmitter().textsOf([checkedPartOf(node, reader)]) : [];
}

/** `used` is the file's generated code. `emitter` must keep doc comments, which the sections in that code may lack. */
export function sidecarSectionsOf(
  calls: readonly CallSite[],
  used: readonly Definition[],
  reader: RecordReader,
  emitter: SectionEmitter,
): string[] {
  const types = [...reachableFrom(used, ({ uses }) => uses)].flatMap(typesStoredBy);
  const partial: string[] = [];
  for (const wanted of calls.flatMap((call) => unlessProblem(() => call.wanted()) ?? [])) {
    const node = unlessProblem(() => wanted.readQuietly());
    if (node) types.push(node);
    else for (const text of sectionsOfCheck(wanted, reader)) partial.push(text);
  }
  return [...emitter.textsOf(types), ...partial];
}
