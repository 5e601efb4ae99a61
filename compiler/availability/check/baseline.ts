// The findings that a project has accepted. They are counted by file, code and subject, so that moving or
// reformatting code does not bring them back, and a new one of the same kind still shows.

import { posix } from "node:path";
import { componentBehind } from "../../project/components.js";
import type { Inputs } from "../../project/inputs.js";
import { nearestManifest, readJsonObject } from "../../settings/manifest.js";
import { isRecord } from "../../settings/options.js";
import { placeOf, refuseValue } from "../../settings/place.js";
import type { Settings } from "../../settings/settings.js";
import type { Finding } from "./finding.js";

const VERSION = 1;

/** For each file, and each `code subject` in it, the text of every accepted line. */
type Accepted = Record<string, Record<string, string[]>>;

const keyOf = ({ diagnostic, subject }: Finding): string => `${diagnostic.code} ${subject}`;
const lineOf = ({ diagnostic }: Finding): string => diagnostic.location.lineText.trim().slice(0, 200);

const isLines = (value: unknown): boolean =>
  Array.isArray(value) && value.every((each) => typeof each === "string");
const isAccepted = (files: unknown): files is Accepted =>
  isRecord(files) &&
  Object.values(files).every((file) => isRecord(file) && Object.values(file).every(isLines));

export class Baseline {
  readonly path: string;
  readonly #accepted: Accepted = {};

  /** Throws `ProblemError` for a file that is damaged or from a later version. */
  constructor(root: string, settings: Settings, inputs: Inputs) {
    const manifest = nearestManifest(root, inputs)?.place.file?.path;
    const isAbsolute = /^(?:[a-z]:)?\//i.test(settings.baseline);
    this.path = isAbsolute
      ? settings.baseline
      : posix.join(manifest ? posix.dirname(manifest) : root, settings.baseline);
    const stored = readJsonObject(this.path, root, inputs);
    if (!stored) return;
    const { version, files } = stored.fields;
    const remedy = "Delete it and run `typeglass check --update-baseline`.";
    if (typeof version === "number" && version > VERSION)
      refuseValue(
        placeOf(stored.place, "version"),
        `this typeglass reads baselines of version ${VERSION}, not ${version}`,
        "Upgrade typeglass.",
      );
    this.#accepted =
      version === VERSION && isAccepted(files)
        ? files
        : refuseValue(stored.place, "it is not a baseline file", remedy);
  }

  #nameOf(file: string): string {
    return posix.relative(posix.dirname(this.path), file);
  }

  /** Those of one file's findings that it does not hold. */
  newAmong(file: string, findings: readonly Finding[]): readonly Finding[] {
    const accepted = this.#accepted[this.#nameOf(file)];
    if (!accepted) return findings;
    const unused = new Map(Object.entries(accepted).map(([key, lines]) => [key, [...lines]]));
    const isUnchanged = (finding: Finding): boolean => {
      const lines = unused.get(keyOf(finding)) ?? [];
      return lines.includes(lineOf(finding)) && lines.splice(lines.indexOf(lineOf(finding)), 1).length > 0;
    };
    return findings
      .filter((each) => !isUnchanged(each))
      .filter((each) => unused.get(keyOf(each))?.pop() === undefined);
  }

  /** The file's new text. Entries for files that were not checked are kept while those files exist. */
  textWith(checked: ReadonlyMap<string, { readonly findings: readonly Finding[] }>, inputs: Inputs): string {
    const exists = (name: string): boolean =>
      inputs.kinds.of(posix.join(posix.dirname(this.path), componentBehind(name) ?? name)) === "file";
    const files = new Map(Object.entries(this.#accepted).filter(([name]) => exists(name)));
    for (const [file, { findings }] of checked) {
      const entries: Accepted[string] = {};
      for (const finding of findings)
        if (finding.subject) (entries[keyOf(finding)] ??= []).push(lineOf(finding));
      files.set(this.#nameOf(file), entries);
    }
    const kept = [...files]
      .filter(([, entries]) => Object.keys(entries).length > 0)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return `${JSON.stringify({ version: VERSION, files: Object.fromEntries(kept) }, undefined, 2)}\n`;
  }
}
