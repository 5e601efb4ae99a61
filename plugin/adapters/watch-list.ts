// What an adapter tells its bundler to watch.

import { mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { attempt } from "../../compiler/project/inputs.js";
import { workFolder } from "../disk/folders.js";
import type { Session } from "../session.js";

/** Every file that was read. Any of them may bear on any result. */
export const filesRead = ({ inputs }: Session): string[] =>
  [...inputs.texts].flatMap(([path, text]) => (text === undefined ? [] : [path]));

/** Naming a file costs the bundler a read, so each is named once in a build. */
export class WatchList {
  readonly #session: Session;
  /** The inputs only grow, and an iterator over a map goes on to what is added. It is never run to its end. */
  #unnamed: Iterator<[string, string | undefined]>;
  #namedCount = 0;

  constructor(session: Session) {
    this.#session = session;
    this.#unnamed = session.inputs.texts.entries();
  }

  /** The files that were read since the last call. */
  takeNew(): string[] {
    const paths: string[] = [];
    for (; this.#namedCount < this.#session.inputs.texts.size; this.#namedCount++) {
      const [path, text] = this.#unnamed.next().value as [string, string | undefined];
      if (text !== undefined) paths.push(path);
    }
    return paths;
  }

  restart(): void {
    this.#unnamed = this.#session.inputs.texts.entries();
    this.#namedCount = 0;
  }
}

/** A file for the bundler to watch. Writing to it is the only way that a plugin has to ask for a build. */
export class Trigger {
  readonly path: string;

  constructor({ root, inputs }: Session) {
    this.path = `${workFolder(root, inputs)}/.typeglass/trigger`;
  }

  create(): void {
    attempt(() => this.#write("wx"));
  }

  readonly pull = (): void => void attempt(() => this.#write("w"));

  #write(flag: string): void {
    mkdirSync(posix.dirname(this.path), { recursive: true });
    writeFileSync(this.path, `${performance.timeOrigin + performance.now()}\n`, { flag });
  }
}
