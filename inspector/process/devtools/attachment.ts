// Connects to one thread: a Node process or one of its workers, or a page or a worker of Chromium.

import { isRecord } from "../../records/checks/checks.js";
import { Connection } from "./connection.js";
import { chooseTarget, endpointAt, type ListedTarget, socketPathOf, type Target } from "./targets.js";

export interface ProcessOptions {
  /** Picks one of several pages or workers: its id, or a part of its URL or title. */
  readonly target?: string;
  /** How long to wait for each answer, in milliseconds. */
  readonly timeout?: number;
  /** A folder with the build's sidecars, for a process whose scripts have none beside them. */
  readonly sidecars?: string;
}

export interface WorkerReport extends Target {
  /** What `target` takes. */
  readonly id: string;
}

export interface Attachment {
  readonly connection: Connection;
  readonly host: string;
  readonly target: Target;
  /** Of the whole process or browser. */
  workers(): Promise<WorkerReport[]>;
}

interface NodeWorker extends ListedTarget {
  readonly sessionId: string;
}

const DEFAULT_TIMEOUT = 10_000;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function timeoutOf(given: number): number {
  if (given > 0) return Math.min(Math.ceil(given), LONGEST_TIMEOUT);
  throw new RangeError(`typeglass: timeout must be a positive number of milliseconds, not ${given}.`);
}

/** Node announces the workers that it has before it answers. */
async function nodeWorkersOf(connection: Connection, main: ListedTarget): Promise<NodeWorker[]> {
  const workers: NodeWorker[] = [];
  connection.on("NodeWorker.attachedToWorker", ({ sessionId, workerInfo: info }) => {
    if (!isRecord(info)) return;
    const [id, title, url] = [info.workerId, info.title, info.url].map(String);
    workers.push({ ...main, id, type: "worker", title, url, sessionId: String(sessionId) });
  });
  await connection.send("NodeWorker.enable", { waitForDebuggerOnStart: false });
  return workers;
}

export async function attachTo(address: string, options: ProcessOptions): Promise<Attachment> {
  const timeout = timeoutOf(options.timeout ?? DEFAULT_TIMEOUT);
  const { host, path, targets } = await endpointAt(address, timeout);
  // Node lists only its main thread, so the choice among its threads is made after connecting.
  const isNode = targets.length === 1 && targets[0].type === "node";
  const main = chooseTarget(targets, host, path, isNode ? undefined : options.target);
  const connection = await Connection.open(host, socketPathOf(main) as string, timeout);
  try {
    let chosen = main;
    let nodeWorkers: NodeWorker[] | undefined;
    if (isNode && options.target !== undefined) {
      nodeWorkers = await nodeWorkersOf(connection, main);
      chosen = chooseTarget([main, ...nodeWorkers], host, undefined, options.target);
      const worker = nodeWorkers.find((each) => each === chosen);
      if (worker) connection.enterWorker(worker.sessionId);
    }
    const workers = async (): Promise<WorkerReport[]> =>
      (isNode ? (nodeWorkers ??= await nodeWorkersOf(connection, main)) : targets)
        .filter(({ type }) => type.endsWith("worker"))
        .map(({ id, type, title, url }) => ({ id, type, title, url }));
    return { connection, host, target: { type: chosen.type, title: chosen.title, url: chosen.url }, workers };
  } catch (error) {
    await connection.close();
    throw error;
  }
}
