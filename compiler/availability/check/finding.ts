import { partialSupport } from "../../diagnostics/catalogue/availability.js";
import type { Diagnostic, Severity } from "../../diagnostics/diagnostic.js";

export interface Finding {
  readonly diagnostic: Diagnostic;
  /** What is misused. Only such findings can be suppressed or put in a baseline: the rest are plain mistakes. */
  readonly subject?: string;
}

export interface Renamed {
  readonly text: string;
  /** The findings that the new text mends. */
  readonly renamed: readonly Finding[];
}

export interface CheckedFile {
  readonly text: string;
  readonly findings: readonly Finding[];
  /** False where a syntax error or a failure of the compiler is all that is known of it. */
  readonly isChecked: boolean;
  /** Applies each `renamed:` where that is safe, for all findings or for some. */
  renamed(among?: readonly Finding[]): Renamed;
}

/** Whether the project supplies an API with one of these names to the file that is being checked. */
export type PolyfillTest = (names: readonly string[]) => boolean;

/** A note is for reading. It fails nothing, and a build leaves it out. */
export const isNote = ({ code }: Diagnostic): boolean => code === partialSupport.code;

export const levelOf = (diagnostic: Diagnostic): Severity | "note" =>
  isNote(diagnostic) ? "note" : diagnostic.severity;
