// JSON texts of a given size. A fault takes the place of a sound leaf and is as long, so the texts of one shape differ
// in nothing else.

const LETTERS = "abcdefghijklmnop";
const CHAIN_DEPTH = 1000;
const BRANCHES = 4;

const pairAt = (number) => LETTERS[(number >> 4) % 16] + LETTERS[number % 16];

function message(i, isFaulty) {
  const [kind, code] = [pairAt(i % 64), pairAt(i % 251)];
  if (!isFaulty) return `{"kind":"${kind}","id":100,"code":"${code}"}`;
  return i % 2 ? `{"kind":"zz","id":100,"code":"${code}"}` : `{"kind":"${kind}","id":100,"code":"zz"}`;
}

function condition(i, isFaulty) {
  const field = isFaulty ? "12345" : '"day"';
  return i % 2 ? `{"field":${field},"equals":1}` : `{"field":${field},"in":["a"]}`;
}

const chain = (i, isFaulty) =>
  '{"not":'.repeat(CHAIN_DEPTH) + condition(i, isFaulty) + "}".repeat(CHAIN_DEPTH);

function tree(parts, level = 0) {
  if (parts.length === 1) return parts[0];
  const groups = Array.from({ length: Math.ceil(parts.length / BRANCHES) }, (_, i) => {
    return `{"${level % 2 ? "and" : "or"}":[${parts.slice(i * BRANCHES, (i + 1) * BRANCHES)}]}`;
  });
  return tree(groups, level + 1);
}

/** `calls` names the export of main.ts that takes the shape. */
export const SHAPES = {
  wide: { calls: "messages", part: message, join: (parts) => `[${parts}]` },
  deep: { calls: "filters", part: chain, join: (parts) => `{"and":[${parts}]}` },
  recursive: { calls: "filters", part: condition, join: tree },
};

export const FAULTS = {
  none: () => false,
  everywhere: () => true,
  last: (i, count) => i === count - 1,
};

export function textOf({ part, join }, bytes, isFaulty) {
  const make = (count) => join(Array.from({ length: count }, (_, i) => part(i, isFaulty(i, count))));
  return make(Math.ceil(bytes / (make(64).length / 64)));
}

/** Whether a call accepts its input. Any error but a refusal passes through. */
export function accepts(call, input) {
  try {
    return !call(input).issues;
  } catch (error) {
    if (error.name === "CastError" || error.name === "EncodeError") return false;
    throw error;
  }
}
