// What `heap` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.

import type { Problem } from "../problem.js";

export interface Amount {
  readonly count: number;
  /** Of the objects themselves, with the stores in which V8 keeps their properties and items. */
  readonly bytes: number;
}

export interface Population extends Amount {
  /** With all that only one of them keeps alive. */
  readonly retained: number;
  /** Since the earlier snapshot, if one was given. */
  readonly growth?: Amount & { readonly retained: number };
}

export interface TypeName {
  readonly name: string;
  readonly mangledName: string;
  /** The package and the file that declare it. */
  readonly declaredIn?: string;
  /** Of an anonymous type: a field that declares it, such as `Order.address`. */
  readonly usedIn?: string;
}

export interface PathReport {
  /** `…` stands for an index, or for a key that came from data. */
  readonly path: string;
  /** How many objects of the type have it as their shortest. */
  readonly count: number;
  /** Since the earlier snapshot. */
  readonly growth?: number;
  /** With `strings`: the path of one of them, with nothing left out. */
  readonly example?: string;
}

export interface HeapTypeReport extends TypeName, Population {
  /** The first image that holds its record. */
  readonly image: string;
  /** Of a union whose cases have no names of their own. Several that nothing tells apart are joined by ` or `. */
  readonly cases?: readonly (Amount & { readonly name: string })[];
  /** Only where they were asked for. The commonest, or with two snapshots those that grew most. */
  readonly paths?: readonly PathReport[];
}

/** Objects that may be of any of these types. */
export interface AmbiguousReport extends Population {
  readonly candidates: readonly TypeName[];
}

export interface UnmatchedReport extends Population {
  /** A plain object, an instance of a class with no record, a value of the platform, or what the engine needs. */
  readonly kind: "object" | "class" | "builtin" | "engine";
  /** Of a plain object: its keys. */
  readonly name: string;
  readonly paths?: readonly PathReport[];
}

export interface Heap {
  readonly source: string;
  /** The source of the earlier snapshot. */
  readonly since?: string;
  /** Every byte is in one entry of `types`, `ambiguous` or `unmatched`. */
  readonly total: Amount & { readonly growth?: Amount };
  /** Each list has the largest first, or with two snapshots those that grew most. */
  readonly types: readonly HeapTypeReport[];
  readonly images: readonly (Amount & { readonly file: string; readonly growth?: Amount })[];
  readonly ambiguous: readonly AmbiguousReport[];
  readonly unmatched: readonly UnmatchedReport[];
  readonly problems: readonly Problem[];
}
