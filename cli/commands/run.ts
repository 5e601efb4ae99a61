import type { Verb } from "../command.js";

const EXAMPLES = `
Examples:
  typeglass run app.ts --port 8080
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
    .passThroughOptions()
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, parameters: string[], { node = [] }: { node?: string[] }) => {
      const { runProgram } = await import("../run-program.js");
      process.exitCode = await runProgram(file, parameters, node);
    });

export default declare;
