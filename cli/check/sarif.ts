// Findings as a SARIF 2.1.0 log, which code-scanning services read.

import { readFileSync } from "node:fs";
import { levelOf } from "../../compiler/availability/check/finding.js";
import * as availability from "../../compiler/diagnostics/catalogue/availability.js";
import type { Diagnostic, Location } from "../../compiler/diagnostics/diagnostic.js";

/** In SARIF's plain text, `{0}` is a placeholder and `[words](target)` a link. */
function plainMessage(text: string): { text: string } {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

function ruleFor(code: string): object {
  const entry = Object.values(availability).find((each) => each.code === code);
  return { id: code, ...(entry && { fullDescription: plainMessage(entry.about) }) };
}

/** `pathOf` gives a file's path from the root of the source. */
export function sarifLog(diagnostics: readonly Diagnostic[], pathOf: (file: string) => string): object {
  const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const physical = ({ file, line, column, length }: Location): object => ({
    artifactLocation: {
      uri: pathOf(file).split("/").map(encodeURIComponent).join("/"),
      uriBaseId: "%SRCROOT%",
    },
    region: { startLine: line, startColumn: column, endColumn: column + length },
  });
  const results = diagnostics.map((diagnostic) => {
    const { code, message, fix, location, notes } = diagnostic;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: levelOf(diagnostic),
      message: plainMessage(`${message}\n${fix}`),
      locations: [{ physicalLocation: physical(location) }],
      relatedLocations: notes.map((note, id) => ({
        id,
        message: plainMessage(note.message),
        physicalLocation: physical(note.location),
      })),
    };
  });
  const run = {
    tool: { driver: { name: "typeglass", version, rules: codes.map(ruleFor) } },
    invocations: [{ executionSuccessful: !codes.includes(availability.internalError.code) }],
    columnKind: "utf16CodeUnits",
    results,
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}
