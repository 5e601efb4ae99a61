// What `diff` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.

import type { Problem } from "../problem.js";

/**
 * `readers`: code from the old build may refuse what the new build makes. `writers`: the new build may refuse what
 * old code makes. `stored`: bytes that the old build stored cannot be read as the new type.
 */
export type Break = "readers" | "writers" | "stored";

export interface Change {
  /** Within the type, such as `lines[].note`. Empty for the type itself. */
  readonly path: string;
  readonly description: string;
  readonly breaks: readonly Break[];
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
  /** Of a type that changed or is stored. Bytes can be read only where the two are equal. */
  readonly fingerprints?: { readonly old: string; readonly new: string };
}

export interface Difference {
  readonly types: readonly TypeDifference[];
  /** How many types are in both builds, and the same. */
  readonly unchanged: number;
  /** Whether any type breaks anything. */
  readonly breaking: boolean;
  readonly problems: readonly Problem[];
}
