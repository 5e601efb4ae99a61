import { Option } from "commander";
import type { Verb } from "../command.js";
import type { GenerateFlags } from "../generate-files.js";

const declare: Verb = (program) =>
  program
    .command("generate")
    .description("write a module with a Type constant for each exported type, for projects with no plugin")
    .argument("<file>", "the TypeScript file that exports the types")
    .option(
      "-o, --out <file>",
      "the module to write (default: <name>.glass.ts, unless only --json-schema is given)",
    )
    .option("--json-schema <file>", "write a JSON Schema with a definition for each type")
    .addOption(
      new Option("--dialect <name>", "the dialect of the JSON Schema")
        .choices(["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"])
        .default("draft-2020-12"),
    )
    .option("--codecs", "also specialise encode and decode, for speed at the cost of size")
    .addOption(
      new Option(
        "--import-extension <style>",
        "how relative imports end (default: as the tsconfig needs)",
      ).choices(["js", "ts", "none"]),
    )
    .option("--tsconfig <file>", "use this tsconfig instead of the nearest one")
    .option("-w, --watch", "keep the files up to date until interrupted")
    .addOption(
      new Option("--check", "write nothing, and exit with 1 if a file is out of date").conflicts("watch"),
    )
    .addHelpText(
      "after",
      `
Examples:
  typeglass generate src/types.ts --out src/types.glass.ts
  typeglass generate src/types.ts --json-schema schema.json
  typeglass generate src/types.ts --check`,
    )
    .action(async (file: string, flags: GenerateFlags) => {
      const { generateFiles } = await import("../generate-files.js");
      process.exitCode = await generateFiles(file, flags);
    });

export default declare;
