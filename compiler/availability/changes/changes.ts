// What availability does to a file's code, as plain data for the plugin to write.

import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { Span } from "../../diagnostics/location.js";

/** Code that a folded guard rules out, or that can never be used in this build. */
export interface Removal extends Span {
  readonly kind: "removal";
  /** Its last character is its own `;` or `}`, so whatever was added after that must stay. */
  readonly ownsItsEnd: boolean;
  /** A stub is a body that throws this message. */
  readonly replacement: "{}" | "void 0" | { readonly stub: string };
}

/** A call of `available` or `hasSymbol`. */
export interface Guard extends Span {
  readonly kind: "guard";
  /** The answer, or what to test when it runs: the attributes, a chain of names, or both. */
  readonly test:
    | boolean
    | { readonly records: readonly AvailabilityRecord[]; readonly path?: undefined }
    | { readonly records?: readonly AvailabilityRecord[]; readonly path: readonly string[] };
}

/** How a module that may be missing altogether is loaded. */
export type SoftLoad =
  | { readonly builtin: string; readonly needsRequire: boolean }
  | { readonly builtin?: undefined; readonly specifier: string };

export interface WeakName {
  /** As it is written. */
  readonly local: string;
  /** Undefined for the whole module. */
  readonly exported: string | undefined;
}

/** An import or an export of names that may be missing. */
export interface WeakLink extends Span {
  readonly kind: "import" | "export";
  readonly specifier: string;
  readonly isBuiltin: boolean;
  readonly softLoad: SoftLoad | undefined;
  readonly names: readonly WeakName[];
  /** The statement without those names. */
  readonly remainder: string;
}

/** `import sqlite = require("node:sqlite")`. */
export interface WeakRequire extends Span {
  readonly kind: "require";
  readonly name: string;
  readonly isExported: boolean;
  readonly softLoad: SoftLoad;
}

export interface AvailabilityChanges {
  readonly replacements: readonly (Removal | Guard)[];
  /** The imports that removed code named. */
  readonly keptImports: readonly string[];
  readonly weakLinks: readonly (WeakLink | WeakRequire)[];
}
