#!/usr/bin/env node
import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { EXIT_MISUSE, type Verb } from "./command.js";
import { printFailure } from "./terminal.js";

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
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_MISUSE;
  else process.exitCode = printFailure(error);
}
