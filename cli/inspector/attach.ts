import {
  openProcess,
  type ProcessOptions,
  type ProcessReader,
} from "../../inspector/process/process-reader.js";

/**
 * Node 20 can crash if a debugger's socket drops while a request is under way. So an interrupt detaches first, and
 * only then ends the command. A second one ends it at once.
 */
export function attach(address: string, options: ProcessOptions): Promise<ProcessReader> {
  const opening = openProcess(address, options);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, async () => {
      await (await opening.catch(() => undefined))?.close();
      process.kill(process.pid, signal);
    });
  }
  return opening;
}
