// TypeScript to JavaScript, one file at a time, for the hosts that cannot do it themselves.

import { createRequire } from "node:module";
import type { TransformOptions, TsconfigRaw } from "esbuild";
import { FileResolver } from "./scan/file-resolver.js";
import type { Session } from "./session.js";

export class TypeStripper {
  readonly #resolver: FileResolver;

  constructor(session: Session) {
    this.#resolver = new FileResolver(session.tsconfig(), session.inputs);
  }

  /** Follows the file's tsconfig in decorators, class fields and JSX. Throws esbuild's failure. */
  strip(path: string, text: string, options: TransformOptions): { code: string; map: string } {
    const { transformSync } = createRequire(import.meta.url)("esbuild") as typeof import("esbuild");
    const compilerOptions = {
      ...this.#resolver.tsconfigOf(path)?.tsconfig.compilerOptions,
    };
    // No later step is there to take JSX that was left as it is.
    if (compilerOptions.jsx === "preserve") compilerOptions.jsx = "react-jsx";
    const { code, map } = transformSync(text, {
      sourcefile: path,
      loader: path.endsWith("x") ? "tsx" : "ts",
      target: "es2022",
      supported: { "import-attributes": true },
      tsconfigRaw: { compilerOptions } as TsconfigRaw,
      logLevel: "silent",
      ...options,
    });
    return { code, map };
  }
}
