// Lays a generated module out: imports, then the emitted code, then the exports that people read.

import { annotate } from "../../compiler/generate/annotate.js";
import type { CodeStyle, ExportedType } from "../../compiler/generate/facts.js";
import { type Definition, IMAGE_URL } from "../../emitters/definition.js";
import { ABI_SPECIFIER, flatten } from "../../emitters/linker.js";
import { quote } from "../../emitters/quote.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { markFor } from "./mark.js";

export interface Constant {
  readonly type: ExportedType;
  readonly doc: string | undefined;
  readonly expression: string;
}

export interface ModuleParts {
  /** The file that the types come from, relative to the module, and how the module imports it. */
  readonly source: { readonly path: string; readonly specifier: string };
  readonly imports: readonly string[];
  readonly definitions: readonly Definition[];
  readonly constants: readonly Constant[];
  readonly conformances: readonly string[];
  readonly style: CodeStyle;
}

/** The module's own names, and those that TypeScript keeps for itself when it emits CommonJS. */
const RESERVED = ["Type", "source", "Object", "exports", "require", "module", "__esModule"];

/** Keywords, such as `default`, can be exported but not declared. They are all in lower case. */
const mayBeKeyword = (name: string): boolean => /^[a-z]+$/.test(name);

const docComment = (doc: string): string => {
  const lines = doc
    .replaceAll("*/", "*\\/")
    .replaceAll("@", "\\@")
    .split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length > 1
    ? `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`
    : `/** ${lines[0]} */`;
};

function signatureOf({ exportedAs, parameters, hasConstraints }: ExportedType): string {
  if (parameters.length === 0) return `Type<source.${exportedAs}>`;
  const names = parameters.map((name) => (RESERVED.includes(name) ? `${name}_` : name));
  const applied = (list: readonly string[]): string => `source.${exportedAs}<${list.join(", ")}>`;
  // A constraint may name what the source does not export. `infer` takes it from the declaration instead.
  const bounded = names.map((name) => `$${name}`);
  const inferred = bounded.map((name) => `infer ${name}`);
  const result = hasConstraints
    ? `[${names.join(", ")}, unknown] extends [${inferred.join(", ")}, ${applied(inferred)} | unknown] ? ${applied(bounded)} : never`
    : applied(names);
  return `<${names.join(", ")}>(${names.map((name) => `${name}: Type<${name}>`).join(", ")}) => Type<${result}>`;
}

/** A type may be called `Map` or `Error`, and must not hide the global that the checks use. */
function exportText({ type, doc, expression }: Constant, taken: ReadonlySet<string>): string {
  const { name, exportedAs, parameters } = type;
  const isFree = !taken.has(name) && !mayBeKeyword(name) && !name.startsWith("$");
  const [prefix, local] = isFree ? ["export ", name] : ["", `$${name}Export`];
  return [
    ...(doc ? [docComment(doc)] : []),
    `${prefix}const ${local}: ${signatureOf(type)} = ${expression};`,
    ...(parameters.length > 0 ? [] : [`${prefix}type ${local} = source.${exportedAs};`]),
    ...(isFree ? [] : [`export { ${local} as ${name} };`]),
  ].join("\n");
}

export function moduleText({
  source,
  imports,
  definitions,
  constants,
  conformances,
  style,
}: ModuleParts): string {
  const taken = new Set(RESERVED);
  // `import.meta` does not compile as CommonJS, so the module does not know its URL.
  const typed = (pieces: readonly string[]): string[] =>
    annotate(
      pieces.map((code) => code.replaceAll(IMAGE_URL, "undefined")),
      style,
      taken,
    );
  const declarations = typed(
    flatten(definitions).declarations.map((code) => code.replace(/^var /, "const ")),
  );
  const registrations = typed(conformances);
  // A global class is named in the expression that binds it.
  typed(constants.map(({ expression }) => expression));
  const helpers = new Set(
    [...reachableFrom(definitions, ({ uses }) => uses)].flatMap(({ helper }) => helper ?? []),
  );
  const blocks = [
    [`// ${markFor(source.path)}`, "// @generated", "/* eslint-disable */"],
    [
      'import type { Type } from "typeglass";',
      `import * as $abi from ${quote(ABI_SPECIFIER)};`,
      `import type * as source from ${quote(source.specifier)};`,
      ...imports,
    ],
    [...helpers].sort().map((name) => `const $${name}: any = $abi.${name};`),
    ["// Records, checks and layouts. The exports follow them."],
    ...declarations.map((code) => [code]),
    registrations.length > 0 ? ["// The conformances of the exported classes.", ...registrations] : [],
    ...constants.map((constant) => [exportText(constant, taken)]),
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}
