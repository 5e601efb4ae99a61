// A type's name holds its package's version, so a release commit changes the text of a generated module and nothing
// else about it. Generating again with the versions that the module recorded tells that case from a real change.

import { posix } from "node:path";
import { attempt, type Inputs } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Declaration } from "../../runtime/format/records.js";
import {
  FORMAT_VERSION,
  PAYLOAD_CHARACTER,
  readPayload,
  SECTION_MARKER,
} from "../../runtime/format/section.js";

const SECTION = new RegExp(`${SECTION_MARKER}${FORMAT_VERSION}:${PAYLOAD_CHARACTER.source}+`, "g");

/** By the package's name. A package that had none has an empty text. */
function versionsIn(moduleText: string): Map<string, string> {
  const records = [...moduleText.matchAll(SECTION)].flatMap(
    ([text]) => attempt(() => readPayload(text).records) ?? [],
  );
  const packages = records.flatMap(
    (record) => (record as { declaration?: Declaration }).declaration?.package || [],
  );
  return new Map(
    packages.map((each) => (/^(.[^@]*)@?(.*)$/s.exec(each) as string[]).slice(1) as [string, string]),
  );
}

/** The texts that the project's own manifests among `inputs` would have, where the module recorded another version. */
export function manifestsAsRecorded(moduleText: string, inputs: Inputs): Map<string, string> {
  const versions = versionsIn(moduleText);
  const manifests = new Map<string, string>();
  for (const [path, text] of inputs.texts) {
    if (!text || posix.basename(path) !== "package.json" || isInDependency(path)) continue;
    const manifest = attempt(() => JSON.parse(text) as { name: string; version?: string });
    const version = manifest && versions.get(manifest.name);
    if (version !== undefined && version !== (manifest?.version ?? ""))
      manifests.set(path, JSON.stringify({ ...manifest, version }));
  }
  return manifests;
}
