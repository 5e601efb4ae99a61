import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import typeglass from "../plugin/esbuild.js";
import { CommandError, EXIT_FINDINGS } from "./command.js";

/** Returns the exit code. */
export async function runProgram(file: string, parameters: string[], color: boolean): Promise<number> {
  if (!existsSync(file)) throw new CommandError(`there is no file ${file}`);
  const folder = mkdtempSync(join(tmpdir(), "typeglass-run-"));
  const outfile = join(folder, "main.mjs");
  try {
    const banner = {
      js: `import { createRequire as $createRequire } from "node:module"; var require = $createRequire(${JSON.stringify(resolve(file))});`,
    };
    const options = {
      bundle: true,
      format: "esm",
      platform: "node",
      sourcemap: "inline",
      logLevel: "warning",
    } as const;
    const built = await build({
      ...options,
      color,
      banner,
      entryPoints: [file],
      outfile,
      plugins: [typeglass()],
    }).catch(() => undefined);
    if (!built) return EXIT_FINDINGS;
    const child = spawn(process.execPath, ["--enable-source-maps", outfile, ...parameters], {
      stdio: "inherit",
    });
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
    return code ?? 128 + constants.signals[signal];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
