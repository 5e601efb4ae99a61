// A tagged union becomes `oneOf` with OpenAPI's `discriminator`, from which code generators make a tagged union again.

import { flatMembers } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { isPlainJson, jsonRecordOf } from "../../json/forms/json-form.js";
import { discriminantOf } from "../../model/unions/discriminants.js";
import type { JsonSchema } from "../schema.js";
import { anyOf } from "./combine.js";
import type { Writing } from "./keywords.js";

function taggedKeywords(members: readonly TypeNode[], { describe }: Writing): JsonSchema | undefined {
  const discriminant = discriminantOf(members.map((member) => ({ record: jsonRecordOf(member) })));
  const tags = discriminant?.values.flat();
  // In JSON, `1n` and `"1"` are the same.
  if (!discriminant || !tags || tags.some((tag) => typeof tag === "bigint")) return undefined;
  const oneOf = members.map(describe);
  if (tags.some((tag) => typeof tag !== "string")) return { oneOf };
  const named = oneOf.filter(({ $ref }) => $ref);
  // Without a mapping, a reader takes the name of a definition for its tag. A mapping cannot name an inline member.
  if (named.length > 0 && named.length < oneOf.length) return { oneOf };
  const mapping = named.flatMap(({ $ref }, i) => discriminant.values[i].map((tag) => [tag, $ref]));
  return {
    oneOf,
    discriminator: {
      propertyName: discriminant.name,
      ...(named.length > 0 && { mapping: Object.fromEntries(mapping) }),
    },
  };
}

export function unionKeywords(members: readonly TypeNode[], writing: Writing): JsonSchema {
  const isPlain = (member: TypeNode): boolean => isPlainJson(jsonRecordOf(member));
  const others = members.filter((member) => !isPlain(member));
  const cases = [...new Set(others.flatMap((member) => flatMembers(member)))];
  const tagged = others.length > 1 && cases.length > 1 ? taggedKeywords(cases, writing) : undefined;
  return anyOf(
    tagged ? [tagged, ...members.filter(isPlain).map(writing.describe)] : members.map(writing.describe),
  );
}
