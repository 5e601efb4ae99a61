import type { TypeNode } from "../format/records.js";
import { readHeader } from "../format/section.js";
import type { Type } from "../reflection/type.js";
import { typeFor } from "../reflection/unique-types.js";
import { registry, type Section, sharedState } from "./registry.js";
import { nodeAt, payloadOf } from "./sections.js";

/** What loaded together: a chunk, a separately built bundle or a generated module. */
export interface Image {
  /** Undefined where the output format cannot tell. All such code counts as one image. */
  readonly url: string | undefined;
  /** The named types that it describes. Reading this decodes its sections. */
  readonly types: readonly Type[];
}

/** Every record of the `types` sections among these. */
export function nodesIn(sections: readonly Section[]): TypeNode[] {
  return sections
    .filter((section) => readHeader(section.text).kind === "types")
    .flatMap((section) => payloadOf(section).records.map((_, index) => nodeAt(section, index)));
}

const loadedSections = (): Section[] =>
  registry().sections.filter(({ load }) => !load || load.status === "loaded");

export const knownImages = (): Map<string | undefined, Image> => sharedState("images", () => new Map());

/** The same object each time. */
export function imageAt(url: string | undefined): Image {
  const known = knownImages();
  const image = known.get(url) ?? {
    url,
    get types() {
      const nodes = nodesIn(loadedSections().filter((section) => section.url === url));
      return [...new Set(nodes.filter(({ record }) => record.declaration && !record.refines).map(typeFor))];
    },
  };
  known.set(url, image);
  return image;
}

/** The images that are loaded in this thread, in load order. */
export function images(): Image[] {
  return [...new Set(loadedSections().map((section) => section.url))].map(imageAt);
}
