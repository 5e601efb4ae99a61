// A bundler watches the files that a plugin names, from the time that it is told. So it misses a file that does not
// exist yet, such as a new global declaration, and an edit that is saved while the build runs. This catches both.

import { type FSWatcher, watch } from "node:fs";
import { posix } from "node:path";
import { attempt } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Session } from "../session.js";

/** Lets a burst of events settle, and lets the bundler's own watcher go first. */
const DELAY = 80;

export class InputWatcher {
  readonly #session: Session;
  readonly #onChange: () => void;
  readonly #watchers = new Map<string, FSWatcher | undefined>();
  #timer: NodeJS.Timeout | undefined;

  constructor(session: Session, onChange: () => void) {
    this.#session = session;
    this.#onChange = onChange;
  }

  /** Call it after each build. */
  resume(): void {
    this.#timer ??= setTimeout(() => this.#check(), DELAY).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const watcher of this.#watchers.values()) watcher?.close();
    this.#watchers.clear();
  }

  #check(): void {
    // A folder that was deleted and made again needs a new watcher. Watching first leaves no gap before the look.
    this.stop();
    this.#watchNewFolders();
    const hasChanged = this.#session.refresh();
    // Looking may have found a new folder, and a file may have come to it since.
    if (this.#watchNewFolders()) this.resume();
    if (hasChanged) this.#onChange();
  }

  /** Says whether there were any. */
  #watchNewFolders(): boolean {
    const { texts, kinds, listings } = this.#session.inputs;
    const before = this.#watchers.size;
    const parents = [...texts.keys(), ...kinds.keys(), ...listings.keys()].map((path) => posix.dirname(path));
    for (const folder of [...listings.keys(), ...parents]) {
      if (this.#watchers.has(folder) || isInDependency(`${folder}/`)) continue;
      const onEvent = (event: string, name: string | null): void => {
        const path = posix.join(folder, name ?? "");
        const isAsked = texts.has(path) || kinds.has(path) || listings.has(path);
        if (isAsked || (event === "rename" && listings.has(folder))) this.resume();
      };
      const watcher = attempt(() => watch(folder, { persistent: false }, onEvent));
      this.#watchers.set(
        folder,
        watcher?.on("error", () => watcher.close()),
      );
    }
    return this.#watchers.size > before;
  }
}
