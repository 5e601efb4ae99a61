import type { TypeNode, TypeRecord } from "./records.js";

/** What any overload of a function is declared to throw. It is no part of the function's name. */
export const thrownBy = (record: TypeRecord): TypeNode[] =>
  record.kind === "function" ? record.signatures.flatMap(({ throws = [] }) => throws) : [];
