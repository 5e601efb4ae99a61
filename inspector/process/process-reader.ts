import { type Registry, REGISTRY_SYMBOL_NAME } from "../../runtime/images/registry.js";
import { InspectorError, type Problem, problemFrom } from "../problem.js";
import type { Reader, Reading, StoredSection } from "../reader.js";
import { list, object, optional, text } from "../records/checks/checks.js";
import { sectionFrom } from "../records/header.js";
import { addSidecars, type Process } from "../sidecars/in-process.js";
import { type Attachment, attachTo, type ProcessOptions } from "./devtools/attachment.js";
import { type Builtins, findBuiltins, type SymbolProperty, withSymbols } from "./devtools/builtins.js";
import { type Mirror, Remote } from "./devtools/remote.js";
import type { Target } from "./devtools/targets.js";

export type { ProcessOptions };

export interface ProcessReader extends Reader {
  readonly target: Target;
}

/** What the readers of a process's state work through. */
export interface Session {
  readonly remote: Remote;
  readonly builtins: Mirror;
  readonly registry: Mirror;
}

/** Stands for the URL of code whose output format cannot tell it. */
export const UNNAMED_IMAGE = "(no URL)";

const BYTES_PER_BATCH = 4 << 20;
const MOST_BATCHES = 64;

const registryOf = (find: SymbolProperty, builtins: Builtins, global: object, name: string) =>
  find(builtins, global, name);

const sectionsFrom = ({ sections }: Registry, start: number, bytes: number) => {
  const batch = [];
  for (let i = start; i < sections.length && bytes > 0; i++) {
    const { text, url, load } = sections[i];
    batch[batch.length] = { text, url, status: load?.status, tag: load?.tag };
    bytes -= text.length;
  }
  return batch;
};

const batchOfSections = list(
  object<{ text: string; url?: string; status?: string; tag?: string }>({
    text,
    url: optional(text),
    status: optional(text),
    tag: optional(text),
  }),
);

async function readImages({ remote, registry }: Session, process: Process): Promise<Reading> {
  const loads = new Map<string, string>();
  const images = new Map<string, StoredSection[]>();
  const problems: Problem[] = [];
  try {
    for (let batches = 0, count = 0; ; batches++) {
      const batch = await remote.copy(batchOfSections, sectionsFrom, registry, count, BYTES_PER_BATCH);
      if (batch.length === 0) break;
      if (batches === MOST_BATCHES)
        throw new InspectorError(
          "too-complex",
          "the process has over 256 MB of sections, so the rest were left out.",
        );
      count += batch.length;
      for (const { text, url = UNNAMED_IMAGE, status = "loaded", tag } of batch) {
        // An image that `loadImage` has yet to finish, or the empty place of one that was unloaded.
        if (status !== "loaded") continue;
        if (tag) loads.set(tag, url);
        if (!images.has(url)) images.set(url, []);
        images.get(url)?.push(sectionFrom(text));
      }
    }
  } catch (error) {
    if (images.size === 0) throw error;
    problems.push(problemFrom(error));
  }
  const reading = { images: [...images].map(([file, sections]) => ({ file, sections })), problems };
  return problems.length > 0 ? reading : addSidecars(process, reading, loads);
}

/** What one part of the runtime keeps in the registry. */
export const topicOf = ({ remote, registry }: Session, name: string): Promise<Mirror> =>
  remote.hold(({ topics }: Registry, topic: string) => topics[topic], registry, name);

const sessions = new WeakMap<Reader, Session>();

/** Undefined for a reader of files. */
export const sessionOf = (reader: Reader): Session | undefined => sessions.get(reader);

/** Refuses a process in which typeglass has registered nothing. */
export async function readerOver(
  { connection, host, target }: Attachment,
  { sidecars }: ProcessOptions,
): Promise<ProcessReader> {
  const remote = await Remote.attach(connection);
  const builtins = await findBuiltins(remote);
  const found = await remote.hold(withSymbols(registryOf), builtins, remote.global, REGISTRY_SYMBOL_NAME);
  // A program that only checks has no registry, but its sidecars still describe it.
  const registry = found.objectId
    ? found
    : await remote.hold(() => ({ sections: [], values: {}, topics: {} }));
  const session = { remote, builtins, registry };
  const read = () => readImages(session, { connection, target, folder: sidecars });
  const { images, problems } = found.objectId ? { images: undefined, problems: [] } : await read();
  if (images?.length === 0) {
    if (problems.length > 0) throw new InspectorError(problems[0].code, problems[0].message);
    throw new InspectorError(
      "no-runtime",
      `typeglass has registered nothing in ${target.url || target.title} at ${host}. Either the program does not use it or has yet to start, or it only calls is<T>, which needs no records.`,
    );
  }
  const reader = { source: host, target, read, close: () => connection.close() };
  sessions.set(reader, session);
  return reader;
}

/** Attaches over the DevTools protocol to the Node process or Chromium page at `host:port`. Close it when done. */
export async function openProcess(address: string, options: ProcessOptions = {}): Promise<ProcessReader> {
  const attachment = await attachTo(address, options);
  try {
    return await readerOver(attachment, options);
  } catch (error) {
    await attachment.connection.close();
    throw error;
  }
}
