import { decode, encode, is, parse, stringify, validate } from "typeglass";

type Entry =
  { kind: "file"; name: string; size: number } | { kind: "folder"; name: string; entries: Entry[] };

export const operations = {
  is: (value: unknown) => is<Entry[]>(value),
  validate: (value: unknown) => validate<Entry[]>(value),
  stringify: (value: Entry[]) => stringify<Entry[]>(value),
  parse: (text: string) => parse<Entry[]>(text),
  encode: (value: Entry[]) => encode<Entry[]>(value),
  decode: (bytes: Uint8Array) => decode<Entry[]>(bytes),
};

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Hundred = `m${Digit}${Digit}`;
type Thousand = `${Hundred}${Digit}`;
type Tagged<Name> = Name extends string ? { kind: Name; value: number } : never;
type Untagged<Name> = Name extends string ? { [Key in Name]: number } : never;

export const unions = {
  tagged: [(value: unknown) => is<Tagged<Hundred>>(value), (value: unknown) => is<Tagged<Thousand>>(value)],
  untagged: [
    (value: unknown) => is<Untagged<Hundred>>(value),
    (value: unknown) => is<Untagged<Thousand>>(value),
  ],
};
