import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dump, openFiles } from "typeglass/inspector";
import { FORMAT_VERSION, SECTION_MARKER } from "../../../dist/runtime/format/section.js";
import { bundle, copyProject, createProject, runNode } from "../../support/project.js";

export const createShop = () =>
  copyProject("fixtures/inspector/shop", {
    compilerOptions: { allowImportingTsExtensions: true, noEmit: true },
  });

/** Minified, and split so that money.ts is a chunk of its own. */
export async function buildShop(options) {
  const folder = createShop();
  await bundle(folder, { minify: true, splitting: true, ...options });
  return folder;
}

/** Gives the output folder. */
export async function buildSource(source, files, options) {
  const folder = createProject({ "main.ts": source, ...files }, options);
  await bundle(folder, { minify: true });
  return join(folder, "out");
}

export const dumpOf = (path, options) => dump(openFiles(path), options);

export const allOf = ({ images }, kind) => images.flatMap((image) => image[kind]);

export const sectionTextsIn = (file) => readFileSync(file, "utf8").match(/(?<=["'`])@typeglass:\d[^"'`]+/g);

/** A reader of sections that a test has made. */
export function readerOf(texts) {
  const sections = texts.map((text) => {
    const [version, kind, id] = text.slice(SECTION_MARKER.length).split(":", 3);
    return { version: +version || FORMAT_VERSION, kind, id, text };
  });
  return {
    source: "made",
    read: async () => ({ images: [{ file: "made.js", sections }], problems: [] }),
    close() {},
  };
}

/** Sent to a running app as text. It gives what the app says of itself, in the terms of `typesAsReported`. */
export function reportOfApp(images) {
  const describe = ({ name, mangledName, kind, doc, fields }) => ({
    name,
    mangledName,
    kind,
    doc: doc ?? null,
    fields: fields.map((field) => [field.name, field.type.name, field.optional, field.readonly]),
  });
  return images().map(({ url, types }) => ({ file: url?.split("/").pop(), types: types.map(describe) }));
}

export const typesAsReported = (types) =>
  types.map(({ name, mangledName, kind, doc = null, fields = [] }) => ({
    name,
    mangledName,
    kind,
    doc,
    fields: fields.map((field) => [field.name, field.type, field.optional, field.readonly]),
  }));

/** Each once, in one order. */
export const sortedTypes = (types) =>
  [...new Map(types.map((type) => [type.mangledName, type])).values()].sort((a, b) =>
    a.mangledName < b.mangledName ? -1 : 1,
  );

/** Its populations and its stuck tasks are of known sizes. */
export const createZoo = () =>
  copyProject("fixtures/inspector/zoo", {
    compilerOptions: { allowImportingTsExtensions: true, noEmit: true },
  });

/** Minified and split, like the shop. */
export async function buildZoo(options) {
  const folder = createZoo();
  await bundle(folder, { minify: true, splitting: true, ...options });
  return folder;
}

/** Runs the zoo, and writes before.heapsnapshot and then, with a leak and stuck requests, after.heapsnapshot. */
export function snapshotZoo(folder, entry = "./out/main.js") {
  const program = `import { writeHeapSnapshot } from "node:v8";
    await import(${JSON.stringify(entry)});
    await plant.tickets();
    plant.leak(10);
    writeHeapSnapshot("before.heapsnapshot");
    plant.leak(500);
    plant.requests(40);
    setTimeout(() => writeHeapSnapshot("after.heapsnapshot"));`;
  const { status, stderr } = runNode(folder, ["--input-type=module", "--eval", program]);
  if (status !== 0) throw new Error(stderr);
  return ["before", "after"].map((name) => join(folder, `${name}.heapsnapshot`));
}
