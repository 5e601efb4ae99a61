import { relative } from "node:path";
import { terminalText } from "../runtime/format/terminal-text.js";
import { CommandError } from "./command.js";

export const shown = (path: string): string => terminalText(relative(process.cwd(), path));

/** Turns a refusal by the system into one line. */
export function onDisk<Result>(doing: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new CommandError(`cannot ${doing}: ${(error as Error).message}`);
  }
}
