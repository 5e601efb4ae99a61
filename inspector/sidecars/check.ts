// From the text of a sidecar to sections. Each of those is then checked as one from a bundle is.

import { SIDECAR_VERSION, type SidecarContents, sidecarIdOf } from "../../runtime/format/sidecar.js";
import { InspectorError } from "../problem.js";
import type { StoredImage } from "../reader.js";
import { checkPlain, count, Damage, list, object, refuse, text } from "../records/checks/checks.js";
import { sectionFrom } from "../records/header.js";

export interface FoundSidecar extends SidecarContents {
  /** Its path or URL. */
  readonly file: string;
}

const header = object<Pick<SidecarContents, "typeglassSidecar">>({ typeglassSidecar: count });
const contents = object<SidecarContents>({ typeglassSidecar: count, id: text, sections: list(text) });

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch {
    return refuse("is not JSON, or is cut short");
  }
}

/** Throws `InspectorError`. */
export function parseSidecar(file: string, json: string): FoundSidecar {
  try {
    const stored = parseJson(json);
    const version = checkPlain(header, stored).typeglassSidecar;
    if (version !== SIDECAR_VERSION) {
      throw new InspectorError(
        "unknown-version",
        `${file} is a sidecar of format version ${version}, but this copy of typeglass reads version ${SIDECAR_VERSION}. Use the typeglass that built it, or a later one.`,
      );
    }
    const sidecar = checkPlain(contents, stored);
    if (sidecarIdOf(sidecar.sections) !== sidecar.id) refuse("does not match its checksum");
    return { ...sidecar, file };
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new InspectorError(
      "damaged-sidecar",
      `the sidecar ${file} is damaged: ${error.reason}. Copy or build it again.`,
    );
  }
}

export const foreignSidecar = (file: string, script: string): InspectorError =>
  new InspectorError(
    "foreign-sidecar",
    `the sidecar ${file} is from another build than ${script}, so it was not read. Use the one that was built with it.`,
  );

export function withSidecar(image: StoredImage, sidecar: FoundSidecar): StoredImage {
  const own = new Set(image.sections.map((section) => section.text));
  const added = sidecar.sections
    .filter((section) => !own.has(section))
    .map((section) => ({ ...sectionFrom(section), sidecar: sidecar.file }));
  return { ...image, sidecar: sidecar.file, sections: [...image.sections, ...added] };
}
