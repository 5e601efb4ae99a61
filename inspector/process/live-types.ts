// From a `Type` in the process to records here. Most are in some section, and are found by their key. One that was
// instantiated at run time is not, so the records that make up its name are copied out.

import { keyOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen, substitute } from "../../runtime/reflection/substitute.js";
import { mapRecord } from "../../runtime/format/references.js";
import { type Check, list, object, optional, text } from "../records/checks.js";
import { linkPayload } from "../records/decode.js";
import type { Program } from "../records/program.js";
import { type Builtins, type SymbolProperty, withSymbols } from "./builtins.js";
import type { Session } from "./process-reader.js";
import { checked, type Mirror } from "./remote.js";

type Data = Record<string, unknown>;

const keysOf = (find: SymbolProperty, builtins: Builtins, types: { value: object }[]) => {
  const keys = [];
  for (let i = 0; i < types.length; i++) keys[i] = { key: find(builtins, types[i].value, "typeglass.key") };
  return keys;
};

/**
 * In the form of a section's records. The runtime read each of these to make the type's key, so their getters have
 * nothing left to do. It stops at declared types, whose other parts may never have been read.
 */
const outlinesOf = (
  find: SymbolProperty,
  builtins: Builtins,
  types: { value: object }[],
  wanted: number[],
) => {
  const MOST_RECORDS = 2000;
  const outline = (root: TypeNode): unknown[] => {
    const nodes = [root];
    const refer = (node: TypeNode): number => {
      for (let i = 0; i < nodes.length; i++) if (nodes[i] === node) return i;
      nodes[nodes.length] = node;
      return nodes.length - 1;
    };
    const store = (data: unknown): unknown => {
      if (typeof data === "bigint" || data === 1 / 0 || data === -1 / 0) return [`${data}`];
      if (typeof data !== "object" || data === null) return data;
      if (builtins.describe(data, "record")) return refer(data as TypeNode);
      const copy = (builtins.describe(data, "length") ? [] : {}) as Data;
      for (const key in data) if (builtins.describe(data, key)) copy[key] = store((data as Data)[key]);
      return copy;
    };
    const records = [];
    for (let i = 0; i < nodes.length; i++) {
      const record = i < MOST_RECORDS ? nodes[i].record : { kind: "opaque", text: "..." };
      const { exactOf, refines, constraints, declaration, typeArguments, members, kind } = record as Data;
      const name = exactOf
        ? { exactOf }
        : refines
          ? { refines, constraints }
          : { declaration, typeArguments };
      const stored = store(
        exactOf || refines || declaration
          ? name
          : members && kind === "object"
            ? { kind: "intersection", members }
            : record,
      ) as Data;
      if (!stored.kind) stored.kind = "unknown";
      records[i] = stored;
    }
    return records;
  };
  const outlines = [];
  for (let i = 0; i < wanted.length; i++) {
    outlines[i] = outline(
      (find(builtins, types[wanted[i]].value, "typeglass.type") as { node: TypeNode }).node,
    );
  }
  return outlines;
};

const linked: Check<readonly TypeNode[]> = (stored, resolve) =>
  linkPayload("types", { records: list((record) => record)(stored, resolve) }, []).types;

const declarationKeyOf = ({ record }: TypeNode): string => JSON.stringify(record.declaration);

export class LiveTypes {
  readonly #session: Session;
  readonly #byKey = new Map<string, TypeNode>();
  /** Generic types whose arguments are all still parameters. */
  readonly #patterns = new Map<string, TypeNode>();

  constructor(session: Session, program: Program) {
    this.#session = session;
    for (const node of program.allNodes()) {
      this.#byKey.set(keyOf(node), node);
      const { declaration, typeArguments = [] } = node.record;
      const isPattern = typeArguments.every(({ record }) => record.kind === "parameter") && isOpen(node);
      if (declaration && isPattern) this.#patterns.set(declarationKeyOf(node), node);
    }
  }

  /** `types` is an array of `{ value: Type }`. Each node has the right name, and its parts where a section has them. */
  async nodesOf(types: Mirror): Promise<TypeNode[]> {
    const { remote, builtins } = this.#session;
    const keys = await remote.copy(
      list(object<{ key?: string }>({ key: optional(text) })),
      withSymbols(keysOf),
      builtins,
      types,
    );
    const nodes = keys.map(({ key = "" }) => this.#byKey.get(key));
    const missing = [...nodes.keys()].filter((i) => !nodes[i]);
    const outlines = await remote.copy(
      list((stored) => stored),
      withSymbols(outlinesOf),
      builtins,
      types,
      missing,
    );
    missing.forEach((index, i) => (nodes[index] = this.#completed(checked(linked, outlines[i]))));
    return nodes as TypeNode[];
  }

  #completed(outline: readonly TypeNode[]): TypeNode {
    const done = new Map<TypeNode, TypeNode>();
    const complete = (node: TypeNode): TypeNode => {
      let result = done.get(node) ?? this.#byKey.get(keyOf(node));
      if (!result) {
        const pattern = node.record.declaration && this.#patterns.get(declarationKeyOf(node));
        const record = mapRecord(node.record, complete);
        const parameters = pattern?.record.typeArguments ?? [];
        const bindings = new Map(
          parameters.map((each, i) => [keyOf(each), record.typeArguments?.[i] ?? each]),
        );
        const instance = pattern && substitute(pattern, bindings);
        result = instance && keyOf(instance) === keyOf(node) ? instance : { record };
      }
      done.set(node, result);
      return result;
    };
    return complete(outline[0] ?? { record: { kind: "unknown" } });
  }
}
