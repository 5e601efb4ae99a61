import type { BuildFlags } from "../build-projects.js";
import type { Verb } from "../command.js";

const EXAMPLES = `
Examples:
  typeglass build
  typeglass build -p tsconfig.build.json --watch

Referenced projects are built first. It exits with 1 if there is any error.`;

const declare: Verb = (program) =>
  program
    .command("build")
    .description("write what tsc would, with the types filled in at each call")
    .option("-p, --project <path>", "a tsconfig, or a folder that has one (default: the nearest)")
    .option("-w, --watch", "keep the output up to date until interrupted")
    .addHelpText("after", EXAMPLES)
    .action(async (flags: BuildFlags) => {
      const { buildProjects } = await import("../build-projects.js");
      process.exitCode = await buildProjects(flags);
    });

export default declare;
