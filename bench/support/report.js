// Puts a suite's figures into docs/performance.md, between that suite's two markers.

import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";

const PAGE = fileURLToPath(new URL("../../docs/performance.md", import.meta.url));

export const times = (ratio) => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(3)}×`;

export function markdownTable(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

function replaceBlock(page, name, text) {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`Add ${opening} and ${closing} to docs/performance.md.`);
  return `${page.slice(0, start)}${opening}\n\n${text}\n\n${page.slice(end)}`;
}

export async function writeReport(suite, { rows, appendix, chart }) {
  const cells = rows.map(({ work, measured, target, met }) => [
    work,
    measured,
    met ? target : `${target} (**missed**)`,
  ]);
  const parts = [markdownTable(["Work", "Measured", "Target"], cells), appendix];
  if (chart) {
    writeFileSync(new URL(`../../docs/images/${suite}.svg`, import.meta.url), chart);
    parts.push(`![The same figures as a bar chart](images/${suite}.svg)`);
  }
  const machine = `Node ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0].model}.`;
  let page = readFileSync(PAGE, "utf8");
  page = replaceBlock(page, suite, parts.filter(Boolean).join("\n\n"));
  page = replaceBlock(page, "machine", machine);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
