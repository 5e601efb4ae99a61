// The inverse of `identityOf`: the record that an identity tells of. A declared type comes back as its name alone,
// and comments, of which a name keeps only a hash, do not come back at all.

import type { Constraint } from "../constraints.js";
import { FLAG_LETTERS, type Identity, identityOf } from "../identity.js";
import { ANONYMOUS } from "../print.js";
import type {
  FieldRecord,
  IndexSignatureRecord,
  NumberSize,
  SignatureRecord,
  StringPattern,
  TypeNode,
  TypeRecord,
} from "../records.js";

type Flag = keyof typeof FLAG_LETTERS;

const DEEPEST_PATTERN = 100;

function flags<Name extends Flag>(
  letters: string | undefined,
  ...allowed: Name[]
): { [Each in Name]?: true } {
  const present = allowed.filter((flag) => letters?.includes(FLAG_LETTERS[flag]));
  return Object.fromEntries(present.map((flag) => [flag, true])) as { [Each in Name]?: true };
}

export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isPattern(data: unknown, depth = 0): data is StringPattern {
  if (typeof data === "string") return /^(string|number|bigint)$/.test(data);
  if (!data || depth > DEEPEST_PATTERN || Object.keys(data).length !== 2) return false;
  const { casing, of, texts, holes } = data as Record<string, unknown>;
  if (typeof casing === "string")
    return /^(Uppercase|Lowercase|Capitalize|Uncapitalize)$/.test(casing) && isPattern(of, depth + 1);
  return (
    Array.isArray(texts) &&
    Array.isArray(holes) &&
    holes.length > 0 &&
    texts.length === holes.length + 1 &&
    texts.every((text) => typeof text === "string") &&
    holes.every((hole) => isPattern(hole, depth + 1))
  );
}

const isConstraint = (data: Partial<Constraint> | null): boolean =>
  typeof data?.name === "string" &&
  "limit" in data &&
  Object.values(data).every((each) => Object(each) !== each);

function literalFrom([kind, text = ""]: readonly string[]): TypeRecord | undefined {
  if (kind === "bigint") return /^-?\d+$/.test(text) ? { kind: "literal", value: BigInt(text) } : undefined;
  if (kind !== "number") return { kind: "literal", value: kind === "boolean" ? text === "true" : text };
  return text === "NaN" ? undefined : { kind: "literal", value: Number(text) };
}

function objectFrom({ texts, children }: Identity): TypeRecord {
  const fields: FieldRecord[] = [];
  const indexSignatures: IndexSignatureRecord[] = [];
  let [at, child] = [2, 0];
  for (; fields.length < Number(texts[1]) && at < texts.length; at += 2) {
    const { key, ...others } = flags(
      texts[at + 1],
      "optional",
      "exactOptional",
      "readonly",
      "method",
      "accessor",
      "key",
    );
    fields.push({
      name: texts[at],
      ...(key && { key: children[child++] }),
      type: children[child++],
      ...others,
    });
  }
  for (; at < texts.length; at++)
    indexSignatures.push({
      key: children[child++],
      type: children[child++],
      ...flags(texts[at], "readonly"),
    });
  return { kind: "object", fields, ...(indexSignatures.length > 0 && { indexSignatures }) };
}

function functionFrom({ texts, children }: Identity): TypeRecord {
  const signatures: SignatureRecord[] = [];
  for (let [at, child] = [1, 0]; at < texts.length;) {
    const [letters, typeParameters, count] = texts.slice(at, (at += 3));
    const parameters: SignatureRecord["parameters"][number][] = [];
    for (; parameters.length < Number(count) && at < texts.length; at += 2)
      parameters.push({
        name: texts[at],
        type: children[child++],
        ...flags(texts[at + 1], "optional", "rest"),
      });
    signatures.push({
      parameters,
      returns: children[child++],
      ...(typeParameters && { typeParameters: typeParameters.split(",") }),
      ...flags(letters, "async", "construct"),
    });
  }
  return { kind: "function", signatures };
}

function tupleFrom({ texts, children }: Identity): TypeRecord | undefined {
  const elements = children.map((type, i) => {
    const name = texts[1 + 2 * i];
    return { ...(name && { name }), type, ...flags(texts[2 + 2 * i], "optional", "rest") };
  });
  if (elements.filter((element) => element.rest).length > 1) return undefined;
  return { kind: "tuple", elements, ...flags(texts[0], "readonly") };
}

/** May give a record with parts missing, if the identity has too few. */
function guessRecord(identity: Identity): TypeRecord | undefined {
  const { tag, texts, children } = identity;
  const [text = ""] = texts;
  const first = children[0] as TypeNode | undefined;
  const typeArguments = first && { typeArguments: children };
  switch (tag) {
    case "A":
    case "S":
      return { kind: tag === "A" ? "array" : "set", element: children[0], ...flags(text, "readonly") };
    case "B":
      return /^[\w$.]+$/.test(text) ? { kind: "builtin", global: text, ...typeArguments } : undefined;
    case "C": {
      const constraints = jsonIn(text);
      if (!first || !Array.isArray(constraints) || !constraints.every(isConstraint)) return undefined;
      return { ...first.record, constraints, refines: first };
    }
    case "D": {
      const declaration = { package: text, file: texts[1], path: texts.slice(2) };
      return texts.length > 2
        ? { kind: "opaque", text: ANONYMOUS, declaration, ...typeArguments }
        : undefined;
    }
    case "E":
      return first && { ...first.record, exactOf: first };
    case "F":
      return functionFrom(identity);
    case "I":
    case "U":
      return children.length > 1
        ? {
            kind: tag === "U" ? "union" : "intersection",
            members: children,
            ...(tag === "U" && identity.texts.length > 0 && { fallback: text }),
          }
        : undefined;
    case "K":
      if (!/^([ui](8|16|32|64)|f32|f64)$/.test(text)) return undefined;
      return { kind: /[ui]64/.test(text) ? "bigint" : "number", size: text as NumberSize };
    case "L":
      return literalFrom(texts);
    case "M":
      return { kind: "map", key: children[0], element: children[1], ...flags(text, "readonly") };
    case "O":
      return objectFrom(identity);
    case "P": {
      const pattern = jsonIn(text);
      return isPattern(pattern) ? { kind: "template", pattern } : undefined;
    }
    case "T":
      return tupleFrom(identity);
    case "V":
      return {
        kind: "parameter",
        name: text,
        depth: +texts[1],
        index: +texts[2],
        ...flags(texts[3], "local"),
      };
    case "X":
      return { kind: "opaque", text };
    case "Y":
      return { kind: "uniqueSymbol", wellKnown: text };
    default:
      return undefined;
  }
}

/** Undefined unless the record has this very identity, so `identityOf` alone defines what is well formed. */
export function recordFrom(identity: Identity): TypeRecord | undefined {
  const record = guessRecord(identity);
  if (!record) return undefined;
  const { tag, texts, children } = identityOf(record);
  const isHashOfComments = (i: number): boolean =>
    i === 0 && (tag === "O" || tag === "F") && /^[\da-z]{14}$/.test(identity.texts[0]);
  const isSame =
    tag === identity.tag &&
    children.length === identity.children.length &&
    texts.length === identity.texts.length &&
    texts.every((text, i) => text === identity.texts[i] || isHashOfComments(i));
  return isSame ? record : undefined;
}
