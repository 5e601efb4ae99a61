#!/usr/bin/env node
import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { ProblemError } from "../compiler/diagnostics/diagnostic.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { CommandError, EXIT_MISUSE, type Verb } from "./command.js";
import { formatProblem, showProgress } from "./terminal.js";

const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

const program = new Command("typeglass")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help for usage.")
  .exitOverride();

const commands = new URL("commands/", import.meta.url);
for (const file of readdirSync(commands).sort()) {
  if (!file.endsWith(".js")) continue;
  const { default: declare } = (await import(new URL(file, commands).href)) as { default: Verb };
  declare(program);
}

// A reader that has seen enough, such as `head`, closes the pipe. That is not a failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  showProgress("");
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_MISUSE;
  } else if (error instanceof CommandError) {
    console.error(`error: ${terminalText(error.message)}`);
    process.exitCode = error.exitCode;
  } else if (error instanceof ProblemError) {
    console.error(error.problems.map(formatProblem).join("\n\n"));
    process.exitCode = EXIT_MISUSE;
  } else {
    throw error;
  }
}
