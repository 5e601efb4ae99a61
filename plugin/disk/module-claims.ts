// Deletes the generated modules that no build refers to, while other builds may be using the same folder.
//
// A build writes down a module's name before it checks or writes the file, and then waits if a sweep is under way. A sweep
// takes a lock before it reads those claims. So either the sweep sees the claim, or the build sees the lock and finds
// the file missing afterwards. Besides the claims, a sweep keeps what each configuration's latest results import.

import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { threadId } from "node:worker_threads";
import { attempt } from "../../compiler/project/inputs.js";
import { replaceFiles } from "./replace-files.js";

const DAY = 24 * 60 * 60 * 1000;
/** A sweep stops well before others take its lock for one that a killed process left. */
const LONGEST_SWEEP = 3000;
const STALE_LOCK = 10_000;

/** A process's number means nothing on another machine, or in another container. */
const HOST = Buffer.from(hostname()).toString("hex").slice(0, 80);

let claimCount = 0;

const ageOf = (path: string): number | undefined =>
  attempt(() => Math.abs(Date.now() - statSync(path).mtimeMs));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** A configuration's list lapses after a week without a build. */
function hasLapsed(name: string, age: number): boolean {
  const [, host, pid] = /^(\w*)-(\d+)-.*\.claims$/.exec(name) ?? [];
  if (!pid) return age > 7 * DAY;
  return host === HOST ? !isRunning(Number(pid)) : age > DAY;
}

function readList(path: string): Record<string, string> {
  const list: unknown = attempt(() => JSON.parse(readFileSync(path, "utf8")));
  return Object.fromEntries(Object.entries(list ?? {}).filter(([, names]) => typeof names === "string"));
}

export class ModuleClaims {
  readonly #modules: string;
  readonly #folder: string;
  readonly #claims: string;
  readonly #list: string;
  readonly #lock: string;

  /** `configuration` names the builds whose results replace one another. */
  constructor(modules: string, configuration: string) {
    this.#modules = modules;
    this.#folder = `${modules}/.builds`;
    this.#claims = `${this.#folder}/${HOST}-${process.pid}-${threadId}-${claimCount++}.claims`;
    this.#list = `${this.#folder}/${configuration}.json`;
    this.#lock = `${this.#folder}/lock`;
  }

  /** No sweep deletes these modules from now until `release`. */
  claim(names: readonly string[]): void {
    const append = () => (appendFileSync(this.#claims, `${names.join(" ")} `), true);
    if (!attempt(append)) attempt(() => (mkdirSync(this.#folder, { recursive: true }), append()));
    while (existsSync(this.#lock) && (ageOf(this.#lock) ?? Infinity) < STALE_LOCK)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  }

  release(): void {
    attempt(() => rmSync(this.#claims, { force: true }));
  }

  /** `used` has the modules of each file that was built. Says whether the sweep was finished. */
  sweep(used: ReadonlyMap<string, string>): boolean {
    if ((ageOf(this.#lock) ?? 0) >= STALE_LOCK) attempt(() => rmSync(this.#lock, { recursive: true }));
    const deadline = Date.now() + LONGEST_SWEEP;
    if (!attempt(() => (writeFileSync(this.#lock, "", { flag: "wx" }), true))) return false;
    try {
      return attempt(() => this.#sweepUntil(deadline, used)) ?? false;
    } finally {
      attempt(() => rmSync(this.#lock));
    }
  }

  #sweepUntil(deadline: number, used: ReadonlyMap<string, string>): boolean {
    const others = Object.entries(readList(this.#list)).filter(
      ([file]) => !used.has(file) && existsSync(file),
    );
    const list = Object.fromEntries([...others, ...used].filter(([, names]) => names));
    replaceFiles([[this.#list, JSON.stringify(list)]], { isDisposable: true });

    const kept = new Set<string>();
    for (const name of readdirSync(this.#folder)) {
      const path = `${this.#folder}/${name}`;
      if (hasLapsed(name, ageOf(path) ?? 0)) rmSync(path, { recursive: true, force: true });
      const texts = name.endsWith(".json")
        ? Object.values(readList(path))
        : [attempt(() => readFileSync(path, "utf8")) ?? ""];
      for (const text of texts) for (const module of text.split(" ")) kept.add(module);
    }
    for (const entry of readdirSync(this.#modules, { withFileTypes: true })) {
      const { name } = entry;
      if (!entry.isDirectory() || kept.has(name) || name === "node_modules" || name.startsWith(".")) continue;
      if (Date.now() > deadline) return false;
      rmSync(`${this.#modules}/${name}`, { recursive: true, force: true });
    }
    return true;
  }
}
