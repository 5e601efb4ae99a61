// Two builds of a type stand side by side in one bundle, each in a namespace of its own.
import { importProject } from "../support/project.js";

export const ENGINES = ["specialised", "closures"];

export const IMPORTS = `import { decode, encode, is, typeOf } from "typeglass";
import type { Defaulted, Exact, f32, f64, i8, i16, i32, i64, Resilient, u8, u16, u32, u64 } from "typeglass";`;

const codec = (type, argument) => `{
  encode: (value: any) => encode<${type}>(value, ${argument}),
  decode: (bytes: Uint8Array) => decode<${type}>(bytes, ${argument}),
}`;

/** An expression with the codec of `Resilient<type>` under the name of each engine. */
export const codecSource = (type) =>
  `{ specialised: ${codec(`Resilient<${type}>`, "")}, closures: ${codec(`Resilient<${type}>`, `typeOf<Resilient<${type}>>()`)} }`;

/** `source` declares `T`, or else is that type. */
function editionSource(name, source) {
  return `export namespace ${name} {
    ${/\b(type|interface|enum) T\b/.test(source) ? source : `type T = ${source};`}
    export const engines = ${codecSource("T")};
    export const plain = ${codec("T", "typeOf<T>()")};
    export const fits = (value: unknown) => is<T>(value, typeOf<T>());
  }`;
}

/** `editions` maps names to sources. The module exports a namespace under each name. */
export function buildEditions(editions) {
  const namespaces = Object.entries(editions).map(([name, each]) => editionSource(name, each));
  return importProject({ "main.ts": [IMPORTS, ...namespaces].join("\n") });
}
