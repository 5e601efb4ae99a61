// Vite reuses a transform for as long as the file's own text is the same. So after every change the files that it
// has been given are transformed again, and those whose result differs are replaced.

import { setImmediate as nextTurn } from "node:timers/promises";
import type { DevEnvironment, ViteDevServer } from "vite";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Session } from "../session.js";
import { InputWatcher } from "./input-watcher.js";
import type { LateFindings } from "./late-findings.js";
import { WatchList } from "./watch-list.js";

const QUIET_TIME = 500;

type Environment = Pick<DevEnvironment, "moduleGraph" | "hot" | "reloadModule">;

/** The client's comes first. Vite 5 has none, and its server does for all what an environment does for one. */
export function environmentsOf(server: ViteDevServer): Environment[] {
  if (server.environments)
    return [...new Set([server.environments.client, ...Object.values(server.environments)])];
  const { moduleGraph, ws: hot, reloadModule } = server;
  return [{ moduleGraph, hot, reloadModule } as unknown as Environment];
}

export class DevServer {
  /** Vitest has no hot updates, and reruns tests only on its watcher's word. */
  isVitest = false;
  readonly #session: Session;
  readonly #server: ViteDevServer;
  readonly #watcher: InputWatcher;
  readonly #watchList: WatchList;
  readonly #findings: LateFindings | undefined;
  #pending: Promise<void> | undefined;
  #quiet: NodeJS.Timeout | undefined;
  #resuming: NodeJS.Timeout | undefined;

  constructor(session: Session, server: ViteDevServer, findings: LateFindings | undefined) {
    this.#findings = findings;
    this.#session = session;
    this.#server = server;
    this.#watchList = new WatchList(session);
    this.#watcher = new InputWatcher(session, () => void this.#replaceStale());
  }

  /** Vite waits for this before it acts on the change itself. */
  afterChange(): Promise<void> {
    // The events that have already arrived, as after a checkout, share one look at the disk.
    return (this.#pending ??= nextTurn().then(() => {
      this.#pending = undefined;
      return this.#session.refresh() ? this.#replaceStale() : undefined;
    }));
  }

  afterTransform(): void {
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => this.#session.save(), QUIET_TIME).unref();
    if (this.#server.config.server.watch === null) return;
    const isOutside = (path: string): boolean =>
      !path.startsWith(`${this.#session.root}/`) && !isInDependency(path);
    for (const path of this.#watchList.takeNew().filter(isOutside)) this.#server.watcher.add(path);
    // Never put off: a module that fails is transformed on every request, and Vite's watcher can miss a quick second save.
    this.#resuming ??= setTimeout(() => {
      this.#resuming = undefined;
      this.#watcher.resume();
    }, QUIET_TIME).unref();
  }

  close(): void {
    clearTimeout(this.#quiet);
    clearTimeout(this.#resuming);
    this.#watcher.stop();
    this.#findings?.close();
    this.#session.close();
  }

  async #replaceStale(): Promise<void> {
    const stale = this.#session.staleFiles();
    this.afterTransform();
    this.#findings?.recheck();
    for (const environment of environmentsOf(this.#server)) {
      const { moduleGraph, hot } = environment;
      const modules = stale.flatMap((path) => [...(moduleGraph.getModulesByFile(path) ?? [])]);
      // A module that never loaded has no importer to tell, yet the page shows its error.
      const neverLoaded = modules.some(({ isSelfAccepting }) => isSelfAccepting === undefined);
      for (const module of modules) moduleGraph.invalidateModule(module);
      if (neverLoaded && this.#server.config.server.hmr !== false) hot.send({ type: "full-reload" });
      else for (const module of modules) await environment.reloadModule(module);
    }
    if (this.isVitest) for (const path of stale) this.#server.watcher.emit("change", path);
  }
}
