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
  readonly #named = new Set<string>();
  #inputCount = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The files that were read since the last call. */
  takeNew(): string[] {
    const { size } = this.#session.inputs.texts;
    if (size === this.#inputCount) return [];
    this.#inputCount = size;
    return filesRead(this.#session).filter((path) => !this.#named.has(path) && this.#named.add(path));
  }

  restart(): void {
    this.#named.clear();
    this.#inputCount = 0;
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
