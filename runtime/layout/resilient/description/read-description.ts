// The inverse of describe.ts, for bytes that are not trusted. Every part of a type takes at least one symbol, and
// nothing here recurses, so the work is proportional to the description's length.

import * as format from "../../../format/description.js";
import { isPattern, jsonIn } from "../../../format/names/named-records.js";
import type { LiteralValue, NumberSize, TypeNode } from "../../../format/records.js";
import { lazyNode } from "../../../format/references.js";
import { builtinNamed } from "../../../model/builtins/list.js";
import { type Field, isNil, type OwnShape, type Shape, type Signature } from "../../shapes/shape.js";
import { printDescribed } from "./print.js";
import { SymbolReader } from "./symbols.js";

/** Reading a bigint's digits, and matching a pattern, take more than linear time. */
const LONGEST_LITERAL = 4096;
const LONGEST_PATTERN = 4096;

/** A type whose head has been read. Its parts come later in the description. */
interface Head {
  readonly partCount: number;
  complete(parts: Shape[]): OwnShape;
}

const leaf = (shape: OwnShape): Head => ({ partCount: 0, complete: () => shape });

function simpleShape(name: (typeof format.SIMPLE_TYPES)[number]): OwnShape {
  if (name === "Date") return { kind: "builtin", global: name, storedAs: "float" };
  if (name === "null" || name === "undefined")
    return { kind: "constant", value: name === "null" ? null : undefined };
  if (name === "boolean" || name === "string" || name === "bigint" || name === "json") return { kind: name };
  return { kind: "scalar", size: name satisfies NumberSize };
}

function readOtherLiteral(symbols: SymbolReader): LiteralValue {
  const text = symbols.text();
  if (text === "true" || text === "false") return text === "true";
  if (text.length <= LONGEST_LITERAL && /^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  return String(Number(text)) === text && text !== "NaN"
    ? Number(text)
    : symbols.refuse("a literal is no number");
}

function readBuiltin(symbols: SymbolReader): OwnShape {
  const storedAs = format.BUILTIN_STORAGES[symbols.symbol()];
  const global = symbols.text();
  const known = builtinNamed(global);
  if (!storedAs || (known && known.bytes?.storedAs !== storedAs))
    symbols.refuse("a class is not stored in that way");
  return { kind: "builtin", global, storedAs };
}

function keyFrom(text: string, symbols: SymbolReader): Signature["key"] {
  if (text === "string") return undefined;
  if (text === "number") return text;
  const pattern = text.length <= LONGEST_PATTERN && jsonIn(text);
  return isPattern(pattern)
    ? { record: { kind: "template", pattern } }
    : symbols.refuse("a key has no valid pattern");
}

function readObject(symbols: SymbolReader): Head {
  const count = symbols.number();
  const hasDetails = count % 2 === 1;
  const fields = symbols.list(count >> 1, () => {
    const name = symbols.text();
    const details = hasDetails ? symbols.number() : 0;
    return { name, optional: details % 2 === 1, formerly: symbols.list(details >> 1, () => symbols.text()) };
  });
  if (new Set(fields.map(({ name }) => name)).size < fields.length)
    symbols.refuse("two fields have one name");
  const keys = hasDetails ? symbols.texts().map((text) => keyFrom(text, symbols)) : [];
  return {
    partCount: fields.length + keys.length,
    complete: (parts) => ({
      kind: "struct",
      fields: fields.map(({ name, optional, formerly }, i): Field => {
        return { name, optional, shape: parts[i], declared: { name, formerly, type: parts[i].node } };
      }),
      signatures: keys.map((key, i) => ({ key, shape: parts[fields.length + i] })),
    }),
  };
}

function readTuple(symbols: SymbolReader): Head {
  const required = symbols.number();
  return {
    partCount: required + symbols.number(),
    complete: (parts) => ({
      kind: "struct",
      tuple: true,
      fields: parts.map((shape, i) => ({ name: String(i), shape, optional: i >= required })),
      signatures: [],
    }),
  };
}

function readVariadic(symbols: SymbolReader): Head {
  const [before, after, minimumLength] = [symbols.number(), symbols.number(), symbols.number()];
  return {
    partCount: before + 1 + after,
    complete: (parts) => ({
      kind: "variadic",
      head: parts.slice(0, before),
      rest: parts[before],
      tail: parts.slice(before + 1),
      minimumLength,
    }),
  };
}

function readHead(symbol: number, symbols: SymbolReader): Head {
  switch (symbol) {
    case format.BUILTIN:
      return leaf(readBuiltin(symbols));
    case format.STRING_LITERAL:
      return leaf({ kind: "constant", value: symbols.text() });
    case format.OTHER_LITERAL:
      return leaf({ kind: "constant", value: readOtherLiteral(symbols) });
    case format.OBJECT:
      return readObject(symbols);
    case format.TUPLE:
      return readTuple(symbols);
    case format.VARIADIC:
      return readVariadic(symbols);
    case format.UNION:
      return { partCount: symbols.number(), complete: (cases) => ({ kind: "union", cases }) };
    case format.ARRAY:
    case format.SET:
      return {
        partCount: 1,
        complete: ([element]) => ({ kind: symbol === format.SET ? "set" : "array", element }),
      };
    case format.MAP:
      return { partCount: 2, complete: ([key, element]) => ({ kind: "map", key, element }) };
    default:
      return symbols.refuse(`${symbol} is not a kind of type`);
  }
}

/** Its node has nothing but its text, for messages. */
function emptyShape(names: readonly string[]): Shape {
  const node: TypeNode = lazyNode(() => ({ kind: "opaque", text: printDescribed(shape) }));
  const shape = { node, names } as Shape;
  return shape;
}

function checkUnion(cases: readonly Shape[], symbols: SymbolReader): void {
  if (cases.length === 1) symbols.refuse("a union has one case");
  if (cases.some(({ kind }) => kind === "union")) symbols.refuse("a union is a case of a union");
  if (cases.filter(isNil).length > 2) symbols.refuse("a union repeats null or undefined");
}

/** `offset` is where the description lies in its message, for errors. Throws `DecodeError`. */
export function readDescription(bytes: Uint8Array, offset: number): Shape {
  const symbols = new SymbolReader(bytes, offset);
  if (bytes.length > format.LARGEST_DESCRIPTION)
    symbols.refuse(`it exceeds ${format.LARGEST_DESCRIPTION} bytes`);
  const simples = format.SIMPLE_TYPES.map((): Shape | undefined => undefined);
  const numbered: { shape: Shape; head: Head; firstPart: number }[] = [];
  /** The root, then the parts of each numbered type in turn. */
  const listed: Shape[] = [];

  for (let promised = 1; listed.length < promised;) {
    let symbol = symbols.symbol();
    if (symbol < simples.length) {
      listed.push(
        (simples[symbol] ??= Object.assign(emptyShape([]), simpleShape(format.SIMPLE_TYPES[symbol]))),
      );
    } else if (symbol === format.REFERENCE) {
      listed.push(numbered[symbols.number()]?.shape ?? symbols.refuse("a reference is out of range"));
    } else {
      const shape = emptyShape(symbol === format.NAMED ? symbols.texts() : []);
      if (symbol === format.NAMED) symbol = symbols.symbol();
      const head = readHead(symbol, symbols);
      numbered.push({ shape, head, firstPart: promised });
      listed.push(shape);
      promised += head.partCount;
      symbols.require(promised - listed.length);
    }
  }
  if (symbols.bitsLeft >= 8) symbols.refuse("more bytes follow its last type");

  for (const { shape, head, firstPart } of numbered)
    Object.assign(shape, head.complete(listed.slice(firstPart, firstPart + head.partCount)));
  for (const { shape } of numbered) if (shape.kind === "union") checkUnion(shape.cases, symbols);
  return listed[0];
}
