// Two builds of a type stand side by side in one bundle, each in a namespace of its own.
import { importProject } from "../support/project.js";

export const ENGINES = ["specialised", "closures"];

export const IMPORTS = `import { conform, decode, encode, is, typeOf } from "typeglass";
import type { Codable, Defaulted, Exact, f32, f64, i8, i16, i32, i64, Resilient, u8, u16, u32, u64 } from "typeglass";`;

/** `source` declares `T`, or else is that type. */
export function editionSource(name, source) {
  const declarations = /\b(type|interface|class|enum) T\b/.test(source) ? source : `type T = ${source};`;
  const exported = declarations.replace(/\b(type \w+(<\w+>)? =|(interface|class|enum) \w+)/g, "export $1");
  const codec = (type, argument) => `{
    encode: (value: any) => encode<${type}>(value, ${argument}),
    decode: (bytes: Uint8Array) => decode<${type}>(bytes, ${argument}),
  }`;
  return `export namespace ${name} {
    ${exported}
    export const specialised = ${codec("Resilient<T>", "")};
    export const closures = ${codec("Resilient<T>", "typeOf<Resilient<T>>()")};
    export const plain = ${codec("T", "typeOf<T>()")};
    export const fits = (value: unknown) => is<T>(value, typeOf<T>());
  }`;
}

/** `editions` maps names to sources. The module exports a namespace under each name. */
export function buildEditions(editions, source = "") {
  const namespaces = Object.entries(editions).map(([name, each]) => editionSource(name, each));
  return importProject({ "main.ts": [IMPORTS, source, ...namespaces].join("\n") });
}
