import { createRequire } from "node:module";

/** The candidate to offer for a misspelt name, if one is within `limit` edits. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  limit = Infinity,
): string | undefined {
  // Loaded on first use: only a mistake needs it.
  const { distance } = createRequire(import.meta.url)(
    "fastest-levenshtein",
  ) as typeof import("fastest-levenshtein");
  let nearest: string | undefined;
  let least = limit + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
