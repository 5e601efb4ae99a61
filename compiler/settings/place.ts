// Where a value was written, for `typeglass config` and for errors.

import { badSetting } from "../diagnostics/catalogue/settings.js";
import { type Location, type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import { locationIn } from "../diagnostics/location.js";

export interface Place {
  /** A file's name, or words such as "options". */
  readonly source: string;
  /** The keys that lead to the value. */
  readonly path: readonly string[];
  readonly file?: { readonly path: string; readonly text: string };
}

export const placeOf = (parent: Place, key: string): Place => ({ ...parent, path: [...parent.path, key] });

export const placeText = ({ source, path }: Place): string =>
  path.length > 0 ? `${source}, ${path.join(".")}` : source;

/** The stretch of a JSON text that holds the last key of `path`. */
function keyIn(text: string, path: readonly string[]): [start: number, end: number] {
  const open: (string | undefined)[] = [];
  for (const match of text.matchAll(/("(?:\\.|[^"\\])*")(\s*:)?|[{}[\]]/g)) {
    const [token, key, colon] = match;
    if (token === "{" || token === "[") open.push(undefined);
    else if (!key) open.pop();
    else if (colon) {
      open[open.length - 1] = JSON.parse(key);
      const isFound = open.length === path.length && open.every((each, i) => each === path[i]);
      if (isFound) return [match.index, match.index + key.length];
    }
  }
  return [0, 0];
}

/** A value that is in no file, such as a variable of the environment, is shown under its source's name. */
export function locationOfPlace({ file, path, source }: Place, root = "."): Location {
  const [start, end] = file && path.length > 0 ? keyIn(file.text, path) : [0, 0];
  return locationIn(file?.path ?? `${root}/${source}`, file?.text ?? "", start, end);
}

export function refuse(place: Place, problem: Problem): never {
  const notes = place.file ? [{ message: "set here", location: locationOfPlace(place) }] : [];
  throw new ProblemError({ ...problem, notes });
}

export function refuseValue(place: Place, reason: string, fix: string): never {
  refuse(place, badSetting({ name: place.path.join(".") || place.source, reason, fix }));
}
