import { existsSync, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { counted, grouped } from "../../inspector/wording.js";
import type { Verb } from "../command.js";
import { type Format, formatOption, parseCount, printReport, withReader } from "../inspector/output.js";
import { repeated } from "../inspector/process-flags.js";

interface Flags {
  readonly image: string[];
  readonly type?: string;
  readonly offset?: number;
  readonly format: Format;
}

const VERBS = {
  encoded: "encoded",
  resilient: "encoded as Resilient",
  stream: "streamed",
  layout: "laid out",
};

async function readBytes(source: string): Promise<Uint8Array> {
  if (source === "-") return buffer(process.stdin);
  const digits = source.replace(/^0x|\s/gi, "");
  if (!existsSync(source) && /^([\da-f]{2})+$/i.test(digits)) return Buffer.from(digits, "hex");
  try {
    return readFileSync(source);
  } catch (error) {
    throw (await import("../../inspector/files/contents.js")).unreadableFile(source, error);
  }
}

const declare: Verb = (program) =>
  program
    .command("project")
    .description("show stored bytes as a value, from a bundle's records alone")
    .argument("<bytes>", "a file, - for standard input, or hexadecimal digits")
    .requiredOption(
      "--image <bundle>",
      "the bundle or folder that describes the type; may be repeated",
      repeated,
    )
    .option("--type <name>", "the type; encoded bytes find their own")
    .option("--offset <bytes>", "where the value starts", parseCount)
    .addOption(formatOption())
    .action(async (source: string, { image, type, offset, format }: Flags) => {
      const { openFiles, project } = await import("../../inspector/index.js");
      const { valueLines } = await import("../../inspector/values/value-lines.js");
      await withReader(
        () => openFiles(image),
        async (reader) =>
          printReport(await project(reader, await readBytes(source), { type, offset }), format, (result) => {
            const verb = VERBS[result.form];
            const rest = result.remaining > 0 ? `; ${grouped(result.remaining)} more follow` : "";
            const summary = `${counted(result.size, "byte")} ${verb} at offset ${result.offset}${rest}`;
            const note = result.isFromAnotherBuild
              ? ["No type in the images has this shape, so it is shown as it was written."]
              : [];
            return [...valueLines(result.tree), "", summary, ...note];
          }),
      );
    });

export default declare;
