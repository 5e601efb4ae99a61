import type { TypeNode } from "../../runtime/format/records.js";
import type { Definition, Use } from "../definition.js";
import { allOf, demand } from "../syntax.js";

/** What the writer of one function needs from the rest of the emitter. */
export interface Writer {
  readonly use: Use;
  /** The writer of another definition. */
  writerFor(use: Use): Writer;
  /** An expression that tests `value`, which must be a variable unless `readsOnce` holds. */
  test(node: TypeNode, value: string, depth?: string): string;
  /** The function that checks a type that is not a leaf. */
  functionFor(node: TypeNode): Definition;
  /** Whether the node's test mentions its value just once. */
  readsOnce(node: TypeNode): boolean;
}

export const returnAll = (tests: readonly string[]): string => `return ${allOf(tests, "\n  && ")};`;

export const requireThat = (test: string): string => demand(test, "return false;");
