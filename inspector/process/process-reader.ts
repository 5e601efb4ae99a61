import { type Registry, REGISTRY_SYMBOL_NAME } from "../../runtime/images/registry.js";
import { InspectorError, type Problem, problemFrom } from "../problem.js";
import type { Reader, Reading, StoredSection } from "../reader.js";
import { list, object, optional, text } from "../records/checks.js";
import { sectionFrom } from "../records/header.js";
import { type Attachment, attachTo, type ProcessOptions } from "./attachment.js";
import { type Builtins, findBuiltins, type SymbolProperty, withSymbols } from "./builtins.js";
import { type Mirror, Remote } from "./remote.js";
import type { Target } from "./targets.js";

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
    batch[batch.length] = { text: sections[i].text, url: sections[i].url };
    bytes -= sections[i].text.length;
  }
  return batch;
};

const batchOfSections = list(object<{ text: string; url?: string }>({ text, url: optional(text) }));

async function readImages({ remote, registry }: Session): Promise<Reading> {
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
      for (const { text, url = UNNAMED_IMAGE } of batch) {
        if (!images.has(url)) images.set(url, []);
        images.get(url)?.push(sectionFrom(text));
      }
    }
  } catch (error) {
    if (images.size === 0) throw error;
    problems.push(problemFrom(error));
  }
  return { images: [...images].map(([file, sections]) => ({ file, sections })), problems };
}

/** What one part of the runtime keeps in the registry. */
export const topicOf = ({ remote, registry }: Session, name: string): Promise<Mirror> =>
  remote.hold(({ topics }: Registry, topic: string) => topics[topic], registry, name);

const sessions = new WeakMap<Reader, Session>();

/** Undefined for a reader of files. */
export const sessionOf = (reader: Reader): Session | undefined => sessions.get(reader);

/** Refuses a process in which typeglass has registered nothing. */
export async function readerOver({ connection, host, target }: Attachment): Promise<ProcessReader> {
  const remote = await Remote.attach(connection);
  const builtins = await findBuiltins(remote);
  const registry = await remote.hold(withSymbols(registryOf), builtins, remote.global, REGISTRY_SYMBOL_NAME);
  if (!registry.objectId) {
    throw new InspectorError(
      "no-runtime",
      `typeglass has registered nothing in ${target.url || target.title} at ${host}. Either the program does not use it or has yet to start, or it only calls is<T>, which needs no records.`,
    );
  }
  const session = { remote, builtins, registry };
  const reader = { source: host, target, read: () => readImages(session), close: () => connection.close() };
  sessions.set(reader, session);
  return reader;
}

/** Attaches over the DevTools protocol to the Node process or Chromium page at `host:port`. Close it when done. */
export async function openProcess(address: string, options: ProcessOptions = {}): Promise<ProcessReader> {
  const attachment = await attachTo(address, options);
  try {
    return await readerOver(attachment);
  } catch (error) {
    await attachment.connection.close();
    throw error;
  }
}
