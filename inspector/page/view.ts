import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Problem } from "../problem.js";
import { type InspectOptions, takeSnapshot } from "../process/inspect.js";
import { type ProcessReader, sessionOf } from "../process/process-reader.js";
import type { Reader, StoredSection } from "../reader.js";
import { Program } from "../records/program.js";
import { DATA_ELEMENT_ID, type PageData } from "./page-data.js";

export interface Page {
  /** A whole document, which loads nothing. */
  readonly html: string;
  readonly problems: readonly Problem[];
}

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

/** One self-contained page. For a process it includes a snapshot, as `inspect` takes it. */
export async function view(reader: Reader, options: InspectOptions = {}): Promise<Page> {
  const program = new Program(await reader.read());
  const snapshot = sessionOf(reader)
    ? await takeSnapshot(reader as ProcessReader, program, options)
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
  });
  return { html, problems };
}
