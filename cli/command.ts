import type { Command } from "commander";

export const EXIT_FINDINGS = 1;
export const EXIT_MISUSE = 2;

/**
 * The default export of each file in commands/. It declares its verb, and loads the rest of typeglass only inside
 * its action, so that `--help` stays instant.
 */
export type Verb = (program: Command) => void;

/** Ends the command with one line on stderr and no stack trace. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = EXIT_MISUSE) {
    super(message);
    this.exitCode = exitCode;
  }
}
