import remapping from "@jridgewell/remapping";

/** A file after its calls were filled in. It is still TypeScript. */
export interface Rewritten {
  readonly code: string;
  readonly map: string;
}

/** Makes the map that TypeScript gave for a rewritten text lead to the file as it was written. */
export function mapToOriginal(emitted: string, rewritten: Rewritten): string {
  const own = JSON.parse(emitted) as { sourcesContent?: unknown };
  const { mappings, names, sourcesContent } = remapping([emitted, rewritten.map], () => null);
  return JSON.stringify({ ...own, names, mappings, ...(own.sourcesContent ? { sourcesContent } : {}) });
}

/** The same, for a script that ends in its map. Any other is left as it is. */
export const inlineMapToOriginal = (script: string, rewritten: Rewritten): string =>
  script.replace(/(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+$/, (encoded) =>
    Buffer.from(mapToOriginal(Buffer.from(encoded, "base64").toString(), rewritten)).toString("base64"),
  );
