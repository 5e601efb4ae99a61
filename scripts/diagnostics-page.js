// Makes docs/diagnostics.md from the catalogue. Run it to rewrite the page; a test checks that the page is current.

import { readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";

export const PAGE = fileURLToPath(new URL("../docs/diagnostics.md", import.meta.url));
const CATALOGUE = new URL("../dist/compiler/diagnostics/catalogue/", import.meta.url);

const INTRODUCTION = `# Diagnostics

Every finding has a code, a place and a fix. A build reports all that it finds in one run. A type error that has
nothing to do with a reflected type is left to \`tsc\`.

<!-- Written by \`npm run docs\` from compiler/diagnostics/catalogue/. -->
`;

async function topicSection(file) {
  const entries = Object.values(await import(new URL(file, CATALOGUE).href)).filter((each) => each.code);
  const rows = entries
    .toSorted((a, b) => (a.code < b.code ? -1 : 1))
    .map(
      ({ code, severity, level = severity, about }) =>
        `| \`${code}\` | ${level} | ${about.replaceAll("|", "\\|")} |`,
    );
  const title = file[0].toUpperCase() + file.slice(1, -".js".length);
  return [`## ${title}\n`, "| Code | Severity | Meaning |", "| --- | --- | --- |", ...rows, ""].join("\n");
}

export async function diagnosticsPage() {
  const files = readdirSync(CATALOGUE).filter((file) => file.endsWith(".js"));
  const sections = await Promise.all(files.toSorted().map(topicSection));
  return format([INTRODUCTION, ...sections].join("\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await diagnosticsPage());
