// Ways to put schemas together that keep the result easy to read.

import type { JsonSchema } from "../schema.js";

const hasOnly = (schema: JsonSchema, keywords: RegExp): boolean =>
  Object.keys(schema).every((key) => keywords.test(key));

export function choiceOf(values: readonly unknown[]): JsonSchema {
  const type = typeof values[0];
  if (type === "boolean" && values.length === 2) return { type };
  return values.length > 1 ? { type, enum: values } : { type, const: values[0] };
}

/** Literals of one type become one `enum`, unless a comment on them would be lost. */
export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const choices = new Map<unknown, unknown[]>();
  const distinct = new Map<unknown, JsonSchema>();
  const opened = schemas.flatMap((each) =>
    each.anyOf && hasOnly(each, /^anyOf$/) ? (each.anyOf as JsonSchema[]) : [each],
  );
  for (const schema of opened) {
    const own = "const" in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
    if (own && hasOnly(schema, /^(type|const|enum)$/)) {
      const values = [...new Set([...(choices.get(schema.type) ?? []), ...own])];
      choices.set(schema.type, values);
      distinct.set(schema.type, choiceOf(values));
    } else {
      distinct.set(JSON.stringify(schema), schema);
    }
  }
  const members = [...distinct.values()];
  return members.length > 1 ? { anyOf: members } : (members[0] ?? { not: {} });
}

/** Of two bounds with one name, the tighter stays. A second pattern, format or step goes through `allOf`. */
export function withConstraint(schema: JsonSchema, name: string, limit: unknown): JsonSchema {
  const earlier = schema[name];
  if (earlier === undefined || earlier === limit) return { ...schema, [name]: limit };
  const tighter = /^min|Minimum/.test(name) ? Math.max : /^max|Maximum/.test(name) ? Math.min : undefined;
  if (tighter) return { ...schema, [name]: tighter(earlier as number, limit as number) };
  return {
    ...schema,
    allOf: [...((schema.allOf ?? []) as JsonSchema[]), { type: schema.type, [name]: limit }],
  };
}
