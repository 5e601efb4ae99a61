// Runs every suite in suites/, or those named as arguments, and writes the figures into docs/performance.md
// unless given --print. A suite's default export resolves to rows of { work, measured, target, met }, three
// texts and a boolean, or to { rows, appendix, chart } with some Markdown and an SVG besides.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { writeReport } from "./support/report.js";
import { withVersions } from "./support/versions.js";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { print: { type: "boolean" } },
});
const known = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const wanted = positionals.length > 0 ? positionals : known;

async function runSuite(name) {
  const { default: suite } = await import(`./suites/${name}.js`);
  const result = await suite();
  const { rows, appendix, chart } = Array.isArray(result) ? { rows: result } : result;
  const report = {
    rows: rows.map((row) => ({ ...row, measured: withVersions(row.measured) })),
    appendix: appendix && withVersions(appendix),
    chart,
  };
  for (const { work, measured, target, met } of report.rows) {
    console.log(`${met ? "met   " : "MISSED"} ${work}: ${measured} (target: ${target})`);
  }
  if (report.appendix) console.log(report.appendix);
  if (!values.print) await writeReport(name, report);
}

if (wanted.some((name) => !known.includes(name))) {
  console.error(`There is no such suite. Choose from: ${known.join(", ")}.`);
  process.exitCode = 2;
} else if (wanted.length === 1) {
  await runSuite(wanted[0]);
} else {
  // A process each, so that what V8 learned in one suite does not slow the next.
  for (const name of wanted) {
    const parameters = [fileURLToPath(import.meta.url), name, ...(values.print ? ["--print"] : [])];
    if (spawnSync(process.execPath, parameters, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
