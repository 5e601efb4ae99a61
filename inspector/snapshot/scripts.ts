// The text and the source map of a script that a snapshot names. They come from the process or from files here: no URL
// is ever fetched.

import { statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { AnyMap, originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import { readScript } from "../files/contents.js";
import { Declarations } from "./declarations.js";
import type { HeapGraph, Location } from "./heap-graph.js";

/** By the number that the engine gave the script. */
export type LiveScripts = ReadonlyMap<number, { readonly text: string; readonly mapUrl?: string }>;

export interface Position {
  readonly name: string;
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

/** How far before its parameters the name of a function or a class is looked for. */
const NAME_REACH = 200;
const LONGEST_MINIFIED = 3;
const MOST_FOLDERS = 8;

export const isEngineScript = (name: string): boolean => /^(node|extensions|v8):/.test(name);

export function pathOf(name: string): string | undefined {
  try {
    return isAbsolute(name) ? name : fileURLToPath(name);
  } catch {
    return undefined;
  }
}

/** A name from a snapshot may lead to a pipe or a device, which would never end. */
function textAt(path: string | undefined): string | undefined {
  try {
    return path && statSync(path).isFile() ? readScript(path).toString() : undefined;
  } catch {
    return undefined;
  }
}

function mapFrom(mapUrl: string, base: string): TraceMap | undefined {
  try {
    const inline = /^data:[^,]*?(;base64)?,/.exec(mapUrl);
    if (inline) {
      const data = mapUrl.slice(inline[0].length);
      return new AnyMap(inline[1] ? Buffer.from(data, "base64").toString() : decodeURIComponent(data), base);
    }
    const url = new URL(mapUrl, base).href;
    const json = textAt(pathOf(url));
    return json === undefined ? undefined : new AnyMap(json, url);
  } catch {
    // A map that cannot be read leaves positions as the engine gave them.
    return undefined;
  }
}

export class Script {
  readonly text: string;
  readonly #url: string;
  readonly #mapUrl: string | undefined;
  readonly #variables = new Map<string, string>();
  #declarations: Declarations | undefined;
  #lineStarts: number[] | undefined;
  #map: TraceMap | null | undefined;

  constructor(text: string, url: string, mapUrl?: string) {
    this.text = text;
    this.#url = url;
    this.#mapUrl = mapUrl;
  }

  /** Past the end for a line that the text does not have. */
  offsetOf({ line, column }: Location): number {
    this.#lineStarts ??= [
      0,
      ...[...this.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)].map((end) => end.index + end[0].length),
    ];
    return (this.#lineStarts[line] ?? this.text.length) + column;
  }

  /** Undefined with no map, and where no function starts at that place, since the file has then been rebuilt. */
  originalOf(name: string, location: Location): Position | undefined {
    const offset = this.offsetOf(location);
    if (offset > 0 && !/^(\(|async|class)/.test(this.text.slice(offset, offset + 5))) return undefined;
    const place = this.#lookUp(location.line, location.column);
    if (!place?.source) return undefined;
    const file = pathOf(place.source) ?? place.source;
    return { name: this.#originalName(name, location), file, line: place.line, column: place.column + 1 };
  }

  /** The name in the source of a variable that the function at `location` sees. With none, of one at the top level. */
  originalVariable(name: string, location?: Location): string {
    // Parsing is of no use without a map.
    if (name.length > LONGEST_MINIFIED || !this.#lookUp(0, 0)) return name;
    const key = `${name} ${location?.line} ${location?.column}`;
    if (!this.#variables.has(key)) {
      const place = (this.#declarations ??= new Declarations(this.text)).placeOf(
        name,
        location ? this.offsetOf(location) : -1,
      );
      this.#variables.set(key, (place && this.#lookUp(place.line - 1, place.column)?.name) || name);
    }
    return this.#variables.get(key) as string;
  }

  /** A minified name stands just before its function, as in `function t(` or `t=async(`, or just after `class`. */
  #originalName(name: string, location: Location): string {
    const offset = this.offsetOf(location);
    const reach = Math.min(NAME_REACH, location.column);
    const around = this.text.slice(offset - reach, offset + "class ".length + name.length);
    const word = [...around.matchAll(/[\w$]+/g)].findLast(
      ({ 0: each, index }) =>
        each === name &&
        (index < reach || around.startsWith("class", reach)) &&
        isDeclared(around, index, name),
    );
    return (word && this.#lookUp(location.line, location.column - reach + word.index)?.name) || name;
  }

  #lookUp(line: number, column: number) {
    if (this.#map === undefined) {
      const comment = this.text.lastIndexOf("# sourceMappingURL=");
      const written = comment < 0 ? undefined : /=(\S+)/.exec(this.text.slice(comment))?.[1];
      // A build may write a map and leave out the comment.
      const beside = `${this.#url.split("/").at(-1)}.map`;
      this.#map = mapFrom(this.#mapUrl || written || beside, this.#url) ?? mapFrom(beside, this.#url) ?? null;
    }
    try {
      return this.#map && originalPositionFor(this.#map, { line: line + 1, column });
    } catch {
      return (this.#map = null);
    }
  }
}

/** Minifiers use one letter again and again, so only a place that can name a function or a class counts. */
const isDeclared = (text: string, at: number, name: string): boolean =>
  /(function\s*\*?|class)\s*$/.test(text.slice(0, at)) ||
  /^\s*=\s*(async|function|class)\b/.test(text.slice(at + name.length));

export class Scripts {
  readonly #graph: HeapGraph;
  readonly #folders: readonly string[];
  readonly #live: LiveScripts | undefined;
  readonly #scripts = new Map<number, Script | undefined>();
  #words: Set<string> | undefined;

  /** `paths` are files and folders of the build, which may have run somewhere else. */
  constructor(graph: HeapGraph, paths: readonly string[], live?: LiveScripts) {
    const folderOf = (path: string): string =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
    this.#graph = graph;
    this.#folders = [...new Set(paths.map(folderOf))];
    this.#live = live;
  }

  scriptOf(closure: number): Script | undefined {
    const id = this.#graph.locationOf(closure)?.scriptId;
    if (id === undefined) return undefined;
    if (!this.#scripts.has(id)) this.#scripts.set(id, this.#load(id, this.#graph.scriptNameOf(closure)));
    return this.#scripts.get(id);
  }

  /** In the source where a map leads there, and otherwise in the script. */
  positionOf(closure: number): Position {
    const graph = this.#graph;
    const [name, script, location] = [
      graph.nameOf(closure),
      graph.scriptNameOf(closure),
      graph.locationOf(closure),
    ];
    return (
      (location && this.scriptOf(closure)?.originalOf(name, location)) ?? {
        name,
        // The query of a URL may hold a token, and a data URL holds anything.
        file: pathOf(script) ?? script.replace(/(?<=^data:).*|[?#].*/s, ""),
        line: (location?.line ?? 0) + 1,
        column: (location?.column ?? 0) + 1,
      }
    );
  }

  /** Whether the program's own text has this word. A key that it lacks came from data. */
  hasWord(word: string): boolean {
    if (!this.#words) {
      const { functionPlaces } = this.#graph;
      for (let at = 0; at < functionPlaces.length; at += 4) {
        if (!this.#scripts.has(functionPlaces[at + 1])) this.scriptOf(functionPlaces[at]);
      }
      this.#words = new Set();
      for (const script of this.#scripts.values()) {
        for (const each of script?.text.match(/[A-Za-z_$][\w$]*/g) ?? []) this.#words.add(each);
      }
    }
    return this.#words.has(word);
  }

  #load(id: number, name: string): Script | undefined {
    if (isEngineScript(name)) return undefined;
    const live = this.#live?.get(id);
    for (const path of this.#pathsFor(name)) {
      const text = textAt(path);
      if (text !== undefined) return new Script(live?.text ?? text, pathToFileURL(path).href, live?.mapUrl);
    }
    return live && new Script(live.text, name, live.mapUrl);
  }

  /** Within the build's folders, by as much of the end of its path as fits. Then where it ran. */
  #pathsFor(name: string): string[] {
    const own = pathOf(name);
    const steps = (own ?? name.replace(/[?#].*/s, "")).split(/[/\\]/).filter((step) => step && step !== "..");
    const start = Math.max(0, steps.lastIndexOf("node_modules"));
    const ends = steps.slice(-MOST_FOLDERS).map((_, i, last) => last.slice(i));
    // A package's index.js is not the build's.
    const fitting = start > 0 ? ends.filter((end) => end.includes("node_modules")) : ends;
    return [
      ...fitting.flatMap((end) => this.#folders.map((folder) => join(folder, ...end))),
      ...(own ? [own] : []),
    ];
  }
}
