// Bundlers watch the files that a plugin names, and so miss a file that does not exist yet: a new global
// declaration, or the target of an import that was unresolved. This watches for those.

import { type FSWatcher, mkdirSync, watch, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { attempt } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import { workFolder } from "../disk/folders.js";
import type { Session } from "../session.js";

/** Lets a burst of events, such as a checkout, settle. */
const DELAY = 30;

/** Every file that was read. Any of them may bear on any result. */
export const filesRead = ({ inputs }: Session): string[] =>
  [...inputs.texts].flatMap(([path, text]) => (text === undefined ? [] : [path]));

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
    writeFileSync(this.path, `${Date.now()}\n`, { flag });
  }
}

export class ArrivalWatcher {
  readonly #session: Session;
  readonly #onChange: () => void;
  #watchers: FSWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(session: Session, onChange: () => void) {
    this.#session = session;
    this.#onChange = onChange;
  }

  /** Call it after each build. It also catches an edit that was saved while the build ran. */
  resume(): void {
    this.#timer ??= setTimeout(() => this.#check(), DELAY).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const watcher of this.#watchers.splice(0)) watcher.close();
  }

  #check(): void {
    this.stop();
    const watched = new Set<string>();
    // Once before looking, so that nothing falls in between, and once after, for the folders that looking found.
    this.#watchNewFolders(watched);
    const hasChanged = this.#session.refresh();
    this.#watchNewFolders(watched);
    if (hasChanged) this.#onChange();
  }

  #watchNewFolders(watched: Set<string>): void {
    const { texts, kinds, listings } = this.#session.inputs;
    const absent = new Set([
      ...[...texts].flatMap(([path, text]) => (text === undefined ? [path] : [])),
      ...[...kinds].flatMap(([path, kind]) => (kind === "missing" ? [path] : [])),
      ...listings.keys(),
    ]);
    for (const folder of [...listings.keys(), ...[...absent].map((path) => posix.dirname(path))]) {
      if (watched.has(folder) || isInDependency(`${folder}/`)) continue;
      watched.add(folder);
      const onEvent = (event: string, name: string | null): void => {
        const path = posix.join(folder, name ?? "");
        const isArrival = event === "rename" && texts.get(path) === undefined;
        if (isArrival && (listings.has(folder) || absent.has(path))) this.resume();
      };
      const watcher = attempt(() => watch(folder, { persistent: false }, onEvent));
      if (watcher) this.#watchers.push(watcher.on("error", () => watcher.close()));
    }
  }
}
