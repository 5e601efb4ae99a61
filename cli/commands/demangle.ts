import { pipeline } from "node:stream/promises";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError, type Verb } from "../command.js";

const SHELL_HINT = "Put a name in single quotes, or the shell takes its $T for a variable.";

const declare: Verb = (program) =>
  program
    .command("demangle")
    .description("spell out mangled type names: those given, or every one in standard input")
    .argument("[names...]", "mangled names, in single quotes")
    .option("--simplified", "leave out packages, files and enclosing declarations")
    .action(async (names: string[], options: { simplified?: boolean }) => {
      if (names.length === 0) {
        const { demangleStream } = await import("../../inspector/demangle-text.js");
        return pipeline(demangleStream(process.stdin, options), process.stdout, { end: false });
      }
      const { demangle } = await import("../../runtime/reflection/by-name/demangle.js");
      for (const name of names) {
        try {
          console.log(terminalText(demangle(name, options)));
        } catch (error) {
          if (!(error instanceof SyntaxError)) throw error;
          const hint = name.startsWith("$T") ? "" : ` ${SHELL_HINT} To filter a log, pipe it in.`;
          throw new CommandError(
            error.message.replace("typeglass: this", () => `"${name.slice(0, 80)}"`) + hint,
          );
        }
      }
    });

export default declare;
