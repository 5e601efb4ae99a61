import { isPlainObject } from "../model/value-tests.js";
import { keyOf } from "../format/identity.js";
import type { TypeNode } from "../format/records.js";
import { requireJsonForm } from "../json/obstacles.js";
import { definitionName, keysToDefine } from "./definitions.js";
import { type Dialect, dialectOf } from "./dialects.js";
import { keywordsFor, type Writing } from "./keywords.js";
import type { JsonSchema } from "./schema.js";

const COMPONENTS = "components/schemas";

/** Where definitions are kept. */
interface Home {
  readonly schemas: Record<string, unknown>;
  /** Its place in the document. */
  readonly path: string;
  /** By the type's key. The document's own root has the empty name. */
  readonly names: Map<string, string>;
}

/** Runs `write`, and then adds the definitions that it referred to. `defined` holds the keys of those that get one. */
function withDefinitions<Result>(
  { schemas, path, names }: Home,
  defined: ReadonlySet<string>,
  dialect: Dialect,
  write: (writing: Writing) => Result,
): Result {
  const unwritten = new Map<string, TypeNode>();
  const writing: Writing = {
    dialect,
    describe(node) {
      const key = keyOf(node);
      if (!defined.has(key)) return keywordsFor(node, writing);
      let name = names.get(key);
      // A name whose definition has gone, because the caller removed it, is written again.
      if (name === undefined || (name && !(name in schemas))) {
        names.set(key, (name ??= definitionName(node, (each) => each in schemas || unwritten.has(each))));
        unwritten.set(name, node);
      }
      return { $ref: name ? `#/${path}/${encodeURIComponent(name)}` : "#" };
    },
  };
  const result = write(writing);
  for (const [name, node] of unwritten) schemas[name] = keywordsFor(node, writing);
  return result;
}

/** For each `components` object, the names that types have in it, so that many schemas share one definition. */
const namesByComponents = /* @__PURE__ */ new WeakMap<object, Map<string, string>>();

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
  if (isPlainObject(components)) {
    const names = namesByComponents.get(components) ?? new Map<string, string>();
    namesByComponents.set(components, names);
    const home = { schemas: components, path: COMPONENTS, names };
    return withDefinitions(home, keysToDefine([root], true), dialect, ({ describe }) => describe(root));
  }
  const home = { schemas: {}, path: dialect.definitions, names: new Map([[keyOf(root), ""]]) };
  const schema = withDefinitions(home, keysToDefine([root], false), dialect, (writing) =>
    keywordsFor(root, writing),
  );
  return {
    ...(dialect.uri && { $schema: dialect.uri }),
    ...schema,
    ...(home.names.size > 1 && { [dialect.definitions]: home.schemas }),
  };
}

/** The definitions of a document that holds many types, each under the given name. All must have a JSON form. */
export function jsonSchemasOf(
  types: ReadonlyMap<string, TypeNode>,
  dialect: Dialect,
): Record<string, unknown> {
  const schemas: Record<string, unknown> = Object.fromEntries([...types.keys()].map((name) => [name, {}]));
  const defined = keysToDefine([...types.values()], true);
  const names = new Map<string, string>();
  // Of several names for one type, the one that it was declared with holds the definition.
  for (const [name, node] of types) {
    if (!names.has(keyOf(node)) || name === definitionName(node, () => false)) names.set(keyOf(node), name);
  }
  const home = { schemas, path: dialect.isOpenApi ? COMPONENTS : dialect.definitions, names };
  withDefinitions(home, defined, dialect, (writing) => {
    for (const [name, node] of types)
      schemas[name] = names.get(keyOf(node)) === name ? keywordsFor(node, writing) : writing.describe(node);
  });
  return schemas;
}
