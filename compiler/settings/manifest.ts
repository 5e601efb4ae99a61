import { posix } from "node:path";
import type { Inputs } from "../project/inputs.js";
import { foldersUpFrom } from "../project/packages.js";
import { isRecord } from "./options.js";
import { type Place, refuseValue } from "./place.js";

export interface ManifestFile {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly place: Place;
}

/** Reads a file that must hold a JSON object, if it exists. */
export function readJsonObject(path: string, root: string, inputs: Inputs): ManifestFile | undefined {
  const text = inputs.texts.of(path);
  if (text === undefined) return undefined;
  const place = { source: posix.relative(root, path), path: [], file: { path, text } };
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch (error) {
    refuseValue(place, (error as Error).message, "Correct the JSON.");
  }
  return isRecord(fields)
    ? { fields, place }
    : refuseValue(place, "it is not a JSON object", "Correct the file.");
}

export const manifestIn = (folder: string, root: string, inputs: Inputs): ManifestFile | undefined =>
  readJsonObject(posix.join(folder, "package.json"), root, inputs);

export function nearestManifest(root: string, inputs: Inputs): ManifestFile | undefined {
  for (const folder of foldersUpFrom(root)) {
    const manifest = manifestIn(folder, root, inputs);
    if (manifest) return manifest;
  }
  return undefined;
}
