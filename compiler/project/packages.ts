import { posix } from "node:path";
import type { Inputs } from "./inputs.js";

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly [field: string]: unknown;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; ; current = posix.dirname(current)) {
    yield current;
    if (posix.dirname(current) === current || /^[a-z]:$/i.test(current)) return;
  }
}

export const isInDependency = (file: string): boolean => file.includes("/node_modules/");

function manifestIn(folder: string, inputs: Inputs): Manifest | undefined {
  const text = inputs.texts.of(posix.join(folder, "package.json"));
  try {
    const manifest: unknown = text === undefined ? undefined : JSON.parse(text);
    return typeof manifest === "object" && manifest !== null ? (manifest as Manifest) : undefined;
  } catch {
    // The bundler reports a broken manifest, with its position.
    return undefined;
  }
}

/** The package that holds a file. A nameless manifest such as `{ "type": "module" }` counts only if none has a name. */
export function packageOf(file: string, inputs: Inputs): Package | undefined {
  let nameless: Package | undefined;
  for (const folder of foldersUpFrom(posix.dirname(file))) {
    if (folder.endsWith("/node_modules")) break;
    const manifest = manifestIn(folder, inputs);
    if (typeof manifest?.name === "string") return { folder, manifest };
    if (manifest) nameless ??= { folder, manifest };
  }
  return nameless;
}

const DEPENDENCY_FIELDS = ["dependencies", "peerDependencies", "optionalDependencies", "devDependencies"];

export const dependsOnTypeglass = (manifest: Manifest | undefined): boolean =>
  DEPENDENCY_FIELDS.some((field) => Object.hasOwn(manifest?.[field] ?? {}, "typeglass"));
