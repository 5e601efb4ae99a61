import type { Verb } from "../command.js";
import type { RunFlags } from "../run-program.js";

const EXAMPLES = `
Examples:
  typeglass run app.ts --port 8080
  typeglass run --watch app.ts
  typeglass run --node=--inspect app.ts

It exits with the program's own code, or with 1 if the build fails.`;

const declare: Verb = (program) =>
  program
    .command("run")
    .description("build a TypeScript program with its types and run it")
    .argument("<file>", "the entry file")
    .argument("[arguments...]", "passed to the program as they are")
    .option("--node <flag>", "a flag for Node; may be repeated", (flag, flags: string[] = []) => [
      ...flags,
      flag,
    ])
    .option("-w, --watch", "run it again whenever a file that it loads or takes a type from changes")
    .passThroughOptions()
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, parameters: string[], flags: RunFlags) => {
      const { runProgram } = await import("../run-program.js");
      process.exitCode = await runProgram(file, parameters, flags);
    });

export default declare;
