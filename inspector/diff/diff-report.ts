// What `diff` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.

import type { Problem } from "../problem.js";

/**
 * `readers`: code from the old build may refuse the values or the bytes that the new build makes. `writers`: the new
 * build may refuse what old code makes. `stored`: bytes that the old build stored cannot be read as the new type.
 */
export type Break = "readers" | "writers" | "stored";

export interface Change {
  /** Within the type, such as `lines[].note`. Empty for the type itself. */
  readonly path: string;
  readonly description: string;
  readonly breaks: readonly Break[];
}

/** Something in one build's bytes that the other may refuse. */
export interface Refusal {
  readonly path: string;
  readonly reason: string;
}

export interface TypeDifference {
  readonly name: string;
  readonly declaredIn?: string;
  /** `affected`: its own declaration is the same, but it holds a type that changed. */
  readonly status: "added" | "removed" | "changed" | "affected";
  readonly breaks: readonly Break[];
  readonly changes: readonly Change[];
  /** The changed or affected types that it mentions. */
  readonly through: readonly string[];
  /** Of a type that changed or is stored. Plain bytes can be read only where the two are equal. */
  readonly fingerprints?: { readonly old: string; readonly new: string };
  /** It was judged by the rules of `Resilient`, because both builds store it in that way only. */
  readonly resilient?: true;
  /** Of a stored type whose bytes may be refused: by the new build, and by the old. At most 20 each. */
  readonly bytes?: { readonly oldToNew: readonly Refusal[]; readonly newToOld: readonly Refusal[] };
}

export interface Difference {
  readonly types: readonly TypeDifference[];
  /** How many types are in both builds, and the same. */
  readonly unchanged: number;
  /** Whether any type breaks anything. */
  readonly breaking: boolean;
  readonly problems: readonly Problem[];
}
