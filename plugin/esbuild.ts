import { extname } from "node:path";
import type { BuildOptions, Loader, PartialMessage, Plugin } from "esbuild";
import type { Diagnostic, Location } from "../compiler/diagnostics/diagnostic.js";
import { withSlashes } from "../compiler/project/inputs.js";
import type { Options } from "../compiler/settings/settings.js";
import { MODULE_PREFIX } from "../emitters/linker.js";
import { quote } from "../emitters/quote.js";
import { Session, SOURCE_FILE } from "./session.js";

export type { Options };

const ERRORS_PREFIX = "typeglass-errors:";

/** esbuild counts columns in bytes, from zero. */
function locationFor({ file, line, column, length, lineText }: Location): PartialMessage["location"] {
  const bytes = (start: number, end: number): number => Buffer.byteLength(lineText.slice(start, end));
  return {
    file,
    line,
    column: bytes(0, column - 1),
    length: bytes(column - 1, column - 1 + length),
    lineText,
  };
}

function messagesFor(diagnostics: readonly Diagnostic[], severity: Diagnostic["severity"]): PartialMessage[] {
  return diagnostics
    .filter((diagnostic) => diagnostic.severity === severity)
    .map((diagnostic) => ({
      id: diagnostic.code,
      text: `${diagnostic.code}: ${diagnostic.message}. ${diagnostic.fix}`.trim(),
      location: locationFor(diagnostic.location),
      notes: diagnostic.notes.map(({ message, location }) => ({
        text: message,
        location: locationFor(location),
      })),
      detail: diagnostic,
    }));
}

const isEsm = ({ format, platform }: BuildOptions): boolean =>
  (format ?? (platform === "neutral" ? "esm" : undefined)) === "esm";

export default function typeglass(options: Options = {}): Plugin {
  return {
    name: "typeglass",
    setup(build) {
      const { initialOptions } = build;
      const root = initialOptions.absWorkingDir ?? process.cwd();
      const tsconfig = initialOptions.tsconfig ? { tsconfig: initialOptions.tsconfig } : {};
      const session = new Session(
        { ...tsconfig, ...options },
        { root, isBundled: true, hasImportMeta: isEsm(initialOptions) },
      );
      const errors = new Map<string, PartialMessage[]>();

      build.onStart(() => void session.refresh());

      build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, ({ path, with: attributes }) => {
        const extension = extname(path);
        const loader: Loader = initialOptions.loader?.[extension] ?? (extension === ".tsx" ? "tsx" : "ts");
        const text =
          attributes.type || !loader.startsWith("ts")
            ? undefined
            : session.inputs.texts.of(withSlashes(path));
        const result = text === undefined ? undefined : session.transform(path, text);
        if (!result) return undefined;

        const { output, diagnostics } = result;
        const own = messagesFor(diagnostics, "error");
        const common = { warnings: messagesFor(diagnostics, "warning"), watchFiles: session.filesRead() };
        if (own.length > 0) {
          // Failing here would stop esbuild from following this file's imports, and so from finding their errors.
          errors.set(ERRORS_PREFIX + path, own);
          return { ...common, loader, contents: `${text}\n;import ${quote(ERRORS_PREFIX + path)};` };
        }
        if (!output) return common;
        const map = `data:application/json;base64,${Buffer.from(output.map).toString("base64")}`;
        return { ...common, loader, contents: `${output.code}\n//# sourceMappingURL=${map}` };
      });

      build.onResolve({ filter: new RegExp(`^${ERRORS_PREFIX}`) }, ({ path }) => ({
        errors: errors.get(path),
      }));

      build.onResolve({ filter: new RegExp(`^${MODULE_PREFIX}`) }, ({ path }) => ({
        path: path.slice(MODULE_PREFIX.length),
        namespace: "typeglass",
        sideEffects: false,
      }));

      build.onLoad({ filter: /./, namespace: "typeglass" }, ({ path }) => {
        const module = session.load(MODULE_PREFIX + path);
        return module && { contents: module.code, resolveDir: module.resolveFolder };
      });

      build.onEnd(() => {
        const diagnostics = session.finish();
        return { errors: messagesFor(diagnostics, "error"), warnings: messagesFor(diagnostics, "warning") };
      });
    },
  };
}
