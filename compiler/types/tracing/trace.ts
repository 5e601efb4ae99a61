// To the checker, `Email` is `string`. A trace says where a type's tags lie: on the type itself, or inside it.
// It is kept apart from written types, because those order a union's members, and that order is part of stored bytes.

import { ts } from "../../typescript.js";
import { idOf, namedUnionsIn, regularOf } from "../../internals.js";
import { constituentsOf } from "../type-queries.js";
import type { TracedTag } from "./traced-tags.js";

/** What lies inside a type and cannot be found from its declarations. */
export type Contents =
  /** The arguments of the alias that names it, those of an interface, array or tuple, or an intersection's parts. */
  | { readonly kind: "alias" | "arguments" | "parts"; readonly traces: readonly Trace[] }
  /** What the type parameters in an object's or a function's declaration stand for. */
  | { readonly kind: "bindings"; readonly traces: readonly Trace[]; readonly names: readonly ts.Symbol[] };

/** One member of a union, or a whole named union. `Email | Url` has two, and the type of both is `string`. */
export interface Alternative {
  readonly type: ts.Type;
  readonly tags: readonly TracedTag[];
  readonly contents?: Contents;
}

/** Interned: equal traces are one object. */
export interface Trace {
  readonly id: number;
  readonly type: ts.Type;
  readonly alternatives: readonly Alternative[];
  /** It says no more than its type does. */
  readonly isBare: boolean;
}

export type Bindings = ReadonlyMap<ts.Symbol, Trace>;

export const NO_BINDINGS: Bindings = new Map();

export const isBare = ({ tags, contents }: Alternative): boolean => tags.length === 0 && !contents;

export const plain = (type: ts.Type): Alternative => ({ type, tags: [] });

export const membersOf = (type: ts.Type): ts.Type[] =>
  type.flags & ts.TypeFlags.Never ? [] : constituentsOf(type).map(regularOf);

export const withTags = (alternative: Alternative, tags: readonly TracedTag[]): Alternative =>
  tags.length === 0 ? alternative : { ...alternative, tags: [...new Set([...alternative.tags, ...tags])] };

export const keyOfContents = ({ contents }: Alternative): string =>
  contents ? contents.kind + contents.traces.map(({ id }) => id).join() : "";

/** Every tag that these hold, at any depth. */
export function tagsWithin(alternatives: readonly Alternative[]): TracedTag[] {
  const pending = new Set(alternatives);
  for (const { contents } of pending) {
    for (const trace of contents?.traces ?? []) for (const each of trace.alternatives) pending.add(each);
  }
  return [...new Set([...pending].flatMap(({ tags }) => tags))];
}

export class TraceTable {
  readonly #interned = new Map<string, Trace>();
  readonly #bare = new Map<ts.Type, Trace>();

  /** The alternatives must make up the type already. */
  intern(type: ts.Type, alternatives: readonly Alternative[]): Trace {
    const distinct = new Map(
      alternatives.map((each) => [
        `${idOf(each.type)} ${each.tags.map(({ id }) => id)} ${keyOfContents(each)}`,
        each,
      ]),
    );
    const key = `${idOf(type)}=${[...distinct.keys()].join(";")}`;
    let trace = this.#interned.get(key);
    if (!trace) {
      const id = this.#interned.size;
      trace = { id, type, alternatives: [...distinct.values()], isBare: alternatives.every(isBare) };
      this.#interned.set(key, trace);
    }
    return trace;
  }

  bare(written: ts.Type): Trace {
    const type = regularOf(written);
    let trace = this.#bare.get(type);
    if (!trace) {
      const named = (type.aliasSymbol ? [type] : namedUnionsIn(type)).filter((each) => each.aliasSymbol);
      const covered = new Set(named.flatMap(membersOf));
      const others = membersOf(type).filter((each) => !covered.has(each));
      this.#bare.set(type, (trace = this.intern(type, [...named, ...others].map(plain))));
    }
    return trace;
  }

  /** Contents that say nothing are left out, so that equal types share their records. */
  holding(type: ts.Type, contents: Contents): Alternative {
    if (contents.traces.every((each) => each.isBare)) return plain(type);
    const traces = contents.traces.map((each) => (each.isBare ? this.bare(each.type) : each));
    return { type, tags: [], contents: { ...contents, traces } };
  }
}
