import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { analyseHeap, type HeapOptions, largest } from "../heap/heap.js";
import type { Problem } from "../problem.js";
import { type InspectOptions, readProcessState } from "../process/inspect.js";
import { type ProcessReader, sessionOf } from "../process/process-reader.js";
import type { Reader, Reading, StoredSection } from "../reader.js";
import { Program } from "../records/program.js";
import { findTasks } from "../tasks/tasks.js";
import { DATA_ELEMENT_ID, type PageData } from "./page-data.js";

export interface ViewOptions extends InspectOptions, Omit<HeapOptions, "image" | "type"> {
  /** A `.heapsnapshot` file or the `host:port` of a process, for the tabs Heap and Tasks. */
  readonly heap?: string;
}

export interface Page {
  /** A whole document, which loads nothing. */
  readonly html: string;
  readonly problems: readonly Problem[];
}

const TYPES_WITH_PATHS = 20;

const asset = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const plain = ({ version, kind, id, text, sidecar }: StoredSection): StoredSection => ({
  version,
  kind,
  id,
  text,
  sidecar,
});

/** Text from the input appears only in the data, where no `<` can end the element. */
function documentFor(data: PageData): string {
  const [script, style] = [asset("viewer.js"), asset("viewer.css")];
  // With its `@` escaped too, a page that is saved beside a bundle is not taken for one more image.
  const json = JSON.stringify(data).replace(/[<@]/g, (unit) => (unit === "<" ? "\\u003c" : "\\u0040"));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<title>typeglass</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. typeglass dump prints the same records as text.</noscript>
<script type="application/json" id="${DATA_ELEMENT_ID}">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** Whether a file's text is such a page, from this version or an earlier one. */
export const isPage = (text: string): boolean =>
  text.startsWith("<!doctype html>") &&
  text.includes("<title>typeglass</title>") &&
  text.includes(`id="${DATA_ELEMENT_ID}">{`);

async function heapAndTasks(
  source: string,
  options: ViewOptions,
  reading: Reading,
): Promise<Pick<PageData, "heap" | "tasks">> {
  const image = reading.images.map(({ file }) => file).filter((file) => existsSync(file));
  let tasks: PageData["tasks"];
  const heap = await analyseHeap(
    source,
    { ...options, image },
    reading,
    largest(TYPES_WITH_PATHS),
    (snapshot, scripts) => {
      const all = findTasks(snapshot, scripts, options.strings);
      const named = new Set(all.trees.map(({ task }) => task));
      tasks = { ...all, count: all.tasks.length, tasks: all.tasks.filter(({ id }) => named.has(id)) };
    },
  );
  return { heap, tasks };
}

/** One self-contained page. For a process it includes a snapshot, as `inspect` takes it. */
export async function view(reader: Reader, options: ViewOptions = {}): Promise<Page> {
  const reading = await reader.read();
  const program = new Program(reading);
  const snapshot = sessionOf(reader)
    ? await readProcessState(reader as ProcessReader, program, options)
    : undefined;
  const own = new Set(program.images.flatMap(({ sections }) => sections));
  for (const section of own) program.recordsOf(section);
  const problems = [...program.problems, ...(snapshot?.problems ?? [])];
  const html = documentFor({
    source: snapshot?.target.url || reader.source,
    images: program.images.map((image) => ({ ...image, sections: image.sections.map(plain) })),
    neighbours: program.decodedSections.filter((section) => !own.has(section)).map(plain),
    problems,
    snapshot,
    ...(options.heap !== undefined && (await heapAndTasks(options.heap, options, reading))),
  });
  return { html, problems };
}
