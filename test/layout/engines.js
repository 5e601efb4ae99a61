// Builds many types at once through the plugin, and gives each one's functions in both engines.
import { importProject } from "../support/project.js";

export const ENGINES = ["specialised", "closures"];

const IMPORTS = `import { decode, encode, is, layoutOf, typeOf, viewOf } from "typeglass";
import type { Exact, f32, f64, i8, i16, i32, i64, u8, u16, u32, u64 } from "typeglass";`;

function entryFor(name, type, uses) {
  const functions = (argument) => {
    const layout = `layout: layoutOf<${type}>(${argument}),`;
    const codec = `encode: (value: ${type}) => encode<${type}>(value, ${argument}),
      decode: (bytes: Uint8Array) => decode<${type}>(bytes, ${argument}),`;
    return `{ ${uses.includes("layout") ? layout : ""} ${uses.includes("codec") ? codec : ""} }`;
  };
  // A call that is handed its Type is left alone by the build.
  return `${JSON.stringify(name)}: {
    specialised: ${functions("")},
    closures: ${functions(`typeOf<${type}>()`)},
    ${uses.includes("is") ? `is: (value: unknown) => is<${type}>(value),` : ""}
  },`;
}

/** `types` maps names to type expressions. The module exports them as `types`, beside what `source` exports. */
export function buildTypes(types, { source = "", uses = ["codec"], files, ...options } = {}) {
  const entries = Object.entries(types).map(([name, type]) => entryFor(name, type, uses));
  const main = `${IMPORTS}\n${source}\nexport { viewOf };\nexport const types = {\n${entries.join("\n")}\n};`;
  return importProject({ "main.ts": main, ...files }, options);
}

export const toHex = (bytes) => Buffer.from(bytes).toString("hex");
export const fromHex = (hex) => new Uint8Array(Buffer.from(hex, "hex"));
export const dataView = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function bytesOf(layout, value) {
  const bytes = new Uint8Array(layout.size);
  layout.write(dataView(bytes), 0, value);
  return bytes;
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
