import type { Verb } from "../command.js";
import { hasColor } from "../terminal.js";

const declare: Verb = (program) =>
  program
    .command("run")
    .description("build a TypeScript program with its types and run it")
    .argument("<file>", "the entry file")
    .argument("[arguments...]", "passed to the program as they are")
    .passThroughOptions()
    .action(async (file: string, parameters: string[]) => {
      const { runProgram } = await import("../run-program.js");
      process.exitCode = await runProgram(file, parameters, hasColor(process.stderr));
    });

export default declare;
