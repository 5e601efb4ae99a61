import type { Diagnostic } from "../../diagnostics/diagnostic.js";

export interface Finding {
  readonly diagnostic: Diagnostic;
  /** What is misused. Only such findings can be suppressed or put in a baseline: the rest are plain mistakes. */
  readonly subject?: string;
}
