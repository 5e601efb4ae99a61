import { isPlainObject } from "../casting/value-tests.js";
import { keyOf } from "../format/identity.js";
import type { TypeNode } from "../format/records.js";
import { requireJsonForm } from "../json/obstacles.js";
import { definitionName, keysToDefine } from "./definitions.js";
import { dialectOf } from "./dialects.js";
import { keywordsFor, type Writing } from "./keywords.js";
import type { JsonSchema } from "./schema.js";

/** For each `components` object, the names that types have in it, so that many schemas share one definition. */
const namesByHome = /* @__PURE__ */ new WeakMap<object, Map<string, string>>();

/**
 * The schema of a type's JSON form. It stands alone, unless `components` is given: then named types are added to
 * that object and referred to under `#/components/schemas/`.
 */
export function jsonSchemaOf(
  root: TypeNode,
  target: unknown = "draft-2020-12",
  components?: unknown,
): JsonSchema {
  const dialect = dialectOf(target);
  requireJsonForm(root, "write");
  const isShared = isPlainObject(components);
  const home = isShared ? components : {};
  const names = namesByHome.get(home) ?? new Map<string, string>();
  namesByHome.set(home, names);
  const defined = keysToDefine(root, isShared);
  const unwritten = new Map<string, TypeNode>();

  const writing: Writing = {
    dialect,
    describe(node) {
      const key = keyOf(node);
      if (!defined.has(key)) return keywordsFor(node, writing);
      if (!isShared && key === keyOf(root)) return { $ref: "#" };
      let name = names.get(key);
      if (name === undefined) {
        names.set(key, (name = definitionName(node, (each) => each in home || unwritten.has(each))));
        unwritten.set(name, node);
      }
      return { $ref: `#/${isShared ? "components/schemas" : dialect.definitions}/${name}` };
    },
  };
  const schema = isShared ? writing.describe(root) : keywordsFor(root, writing);
  for (const [name, node] of unwritten) home[name] = keywordsFor(node, writing);
  if (isShared) return schema;
  return {
    ...(dialect.uri && { $schema: dialect.uri }),
    ...schema,
    ...(unwritten.size > 0 && { [dialect.definitions]: home }),
  };
}
