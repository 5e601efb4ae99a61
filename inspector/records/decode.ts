// From the text of one section to records that the runtime's code can be given.

import type { ClosureRecord } from "../../runtime/format/closures.js";
import type { ConformanceRecord } from "../../runtime/format/conformances.js";
import { hashText } from "../../runtime/format/hash.js";
import type { EncodingRecord, LayoutRecord } from "../../runtime/format/layouts.js";
import { PRIMITIVE_KINDS, type PrimitiveKind } from "../../runtime/format/records.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { readHeader, readPayload } from "../../runtime/format/section.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import type { StoredSection } from "../reader.js";
import {
  type Check,
  checkPlain,
  list,
  object,
  optional,
  refuse,
  type Resolve,
  text,
} from "./checks/checks.js";
import { checkGraph } from "./checks/graph-checks.js";
import { closureRecord, conformanceRecord, encodingRecord, layoutRecord } from "./checks/section-checks.js";
import { typeRecord } from "./checks/type-checks.js";

export interface Payload {
  readonly needs?: readonly string[];
  readonly module?: string;
  readonly records: readonly unknown[];
}

/** The records of one section, under its kind. The other lists are empty. */
export interface Records {
  readonly types: readonly TypeNode[];
  readonly conformances: readonly (ConformanceRecord & { readonly module: string })[];
  readonly layouts: readonly LayoutRecord[];
  readonly encodings: readonly EncodingRecord[];
  readonly closures: readonly ClosureRecord[];
}

export const NO_RECORDS: Records = { types: [], conformances: [], layouts: [], encodings: [], closures: [] };

/** Stands for a type whose section could not be read, so that the types which mention it can still be shown. */
const UNREADABLE: TypeNode = { record: { kind: "opaque", text: "(unreadable)" } };

const payload = object<Payload>({
  needs: optional(list(text)),
  module: optional(text),
  records: list((stored) => stored),
});

/** Throws `Damage`. */
export function parsePayload(section: StoredSection): Payload {
  if (!section.id) refuse("has no valid header");
  if (hashText(section.text.slice(readHeader(section.text).payloadStart)) !== section.id) {
    refuse("does not match its checksum");
  }
  let stored: unknown;
  try {
    stored = readPayload(section.text);
  } catch {
    refuse("is not JSON");
  }
  return checkPlain(payload, stored);
}

function resolver(own: readonly TypeNode[], needs: readonly (Records | undefined)[]): Resolve {
  const unknown = (): never => refuse("refers to no type");
  return (stored) => {
    if (typeof stored === "number") return own[stored] ?? unknown();
    if (PRIMITIVE_KINDS.includes(stored as PrimitiveKind)) return primitiveNode(stored as PrimitiveKind);
    const match = typeof stored === "string" ? /^(\d{1,9})\.(\d{1,9})$/.exec(stored) : null;
    if (!match || +match[1] >= needs.length) return unknown();
    const needed = needs[+match[1]];
    return needed ? (needed.types[+match[2]] ?? unknown()) : UNREADABLE;
  };
}

/** `needs` has an entry for each of the payload's, undefined where that one is unreadable. Throws `Damage`. */
export function linkPayload(kind: string, stored: Payload, needs: readonly (Records | undefined)[]): Records {
  const nodes = kind === "types" ? stored.records.map(() => ({}) as { record: TypeRecord }) : [];
  const each = <Record>(check: Check<Record>): Record[] =>
    object<{ records: Record[] }>({ records: list(check) })(stored, resolver(nodes, needs)).records;

  switch (kind) {
    case "types":
      each(typeRecord).forEach((record, i) => (nodes[i].record = record));
      checkGraph(nodes);
      return { ...NO_RECORDS, types: nodes };
    case "conformances": {
      const { module = "" } = stored;
      return {
        ...NO_RECORDS,
        conformances: each(conformanceRecord).map((record) => ({ ...record, module })),
      };
    }
    case "layouts":
      return { ...NO_RECORDS, layouts: each(layoutRecord) };
    case "encodings":
      return { ...NO_RECORDS, encodings: each(encodingRecord) };
    case "closures":
      return { ...NO_RECORDS, closures: each(closureRecord) };
    default:
      return NO_RECORDS;
  }
}
