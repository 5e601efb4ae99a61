import { type Command, InvalidArgumentError } from "commander";

export interface ProcessFlags {
  readonly target?: string;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly global?: string[];
  readonly sidecars?: string;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function parseSeconds(text: string): number {
  if (+text >= 0.001 && +text <= 86_400) return Math.round(+text * 1000);
  throw new InvalidArgumentError("Give a number of seconds, such as 30.");
}

export const withTargetFlags = (command: Command, defaultTimeout: string): Command =>
  command
    .option("--target <page>", "one of several pages or workers: its id, or a part of its URL or title")
    .option("--sidecars <folder>", "where the build's sidecars are, if not beside the running scripts")
    .option(
      "--timeout <seconds>",
      `how long to wait for each answer (default: ${defaultTimeout})`,
      parseSeconds,
    );

export const withProcessFlags = (command: Command): Command =>
  withTargetFlags(command, "10").option(
    "--global <path>",
    "show a global's value, such as app.orders; may be repeated",
    repeated,
  );
