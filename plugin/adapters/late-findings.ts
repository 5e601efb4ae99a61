// Availability findings under a dev server. Where they cannot change a module's code it is served at once, and checked
// on another thread once the server is quiet.

import { Worker } from "node:worker_threads";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Request, Setup } from "./findings-worker.js";

const QUIET_TIME = 150;

export class LateFindings {
  readonly #setup: Setup;
  readonly #onFindings: (diagnostics: readonly Diagnostic[]) => void;
  readonly #onFailure: (error: Error) => void;
  readonly #files = new Map<string, string>();
  readonly #aliases: [string, string][] = [];
  #worker: Worker | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    setup: Setup,
    onFindings: (diagnostics: readonly Diagnostic[]) => void,
    onFailure: (error: Error) => void,
  ) {
    // A function cannot be handed to a thread. What such an alias resolves is learned from the server instead.
    const aliases = setup.host.aliases?.filter(({ replacement }) => typeof replacement === "string");
    this.#setup = { ...setup, host: { ...setup.host, aliases } };
    this.#onFindings = onFindings;
    this.#onFailure = onFailure;
  }

  check(path: string, text: string): void {
    this.#files.set(path, text);
    this.recheck();
  }

  learnAlias(specifier: string, path: string): void {
    this.#aliases.push([specifier, path]);
  }

  /** Call it after a change on disk, which may give findings to files that were not edited. */
  recheck(): void {
    clearTimeout(this.#timer);
    if (this.#worker || this.#files.size > 0)
      this.#timer = setTimeout(() => this.#send(), QUIET_TIME).unref();
  }

  close(): void {
    clearTimeout(this.#timer);
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  #send(): void {
    const request: Request = { files: [...this.#files], aliases: this.#aliases };
    this.#files.clear();
    try {
      (this.#worker ??= this.#start()).postMessage(request);
    } catch (error) {
      this.#onFailure(error as Error);
    }
  }

  #start(): Worker {
    // Without the server's own flags, which may name loaders or a script to evaluate.
    const worker = new Worker(new URL("findings-worker.js", import.meta.url), {
      workerData: this.#setup,
      execArgv: [],
    });
    worker.on("message", this.#onFindings);
    worker.on("error", (error: Error) => {
      this.#worker = undefined;
      this.#onFailure(error);
    });
    worker.unref();
    return worker;
  }
}
