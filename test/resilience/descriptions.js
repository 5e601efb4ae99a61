// Descriptions made by hand from docs/resilience.md, with none of the runtime's code.

export const [U8, F64, BOOLEAN, STRING, UNDEFINED, NULL] = [0, 7, 10, 11, 15, 16];

export const number = (n) => (n < 16 ? [n] : [16 + (n % 16), ...number(n >> 4)]);

/** For small letters only. */
export const text = (word) => [...[...word].map((letter) => letter.charCodeAt(0) - 97), 26];

/** A different word for each number. */
export const wordFor = (n) =>
  [...n.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");

export const literal = (word) => [18, ...text(word)];
export const object = (names) => [20, ...number(2 * names.length), ...names.flatMap(text)];
export const optionalObject = (names) => [
  20,
  ...number(2 * names.length + 1),
  ...names.flatMap((name) => [...text(name), 1]),
  0,
];
export const tuple = (length) => [21, ...number(length), 0];
export const union = (count) => [23, ...number(count)];
export const ARRAY = [24];
export const reference = (n) => [28, ...number(n)];

export const count = (n) => (n < 128 ? [n] : [128 + (n % 128), ...count(Math.floor(n / 128))]);

/** `types` are listed breadth first. `rest` starts with the size of the text. */
export function message(types, rest) {
  const bits = types.flat().flatMap((symbol) => [0, 1, 2, 3, 4].map((bit) => (symbol >> bit) & 1));
  const description = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (description[i >> 3] |= bit << (i % 8)));
  return Buffer.concat([Buffer.from([2, ...count(description.length)]), description, Buffer.from(rest)]);
}
