type Letter = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m" | "n" | "o" | "p";

/** 256 literals. */
export type Code = `${Letter}${Letter}`;

type Kind = `${"a" | "b" | "c" | "d"}${Letter}`;

/** 64 objects, told apart by `kind`. */
export type Message = { [Each in Kind]: { kind: Each; id: number; code: Code } }[Kind];

/** No field tells these apart by its value. */
export type Filter =
  | { and: Filter[] }
  | { or: Filter[] }
  | { not: Filter }
  | { field: string; equals: string | number }
  | { field: string; in: string[] };
