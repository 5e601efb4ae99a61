// Node runs a CommonJS file once, whatever its URL, so such a file can be neither loaded afresh nor replaced. A file
// that ends in `.js` shows that it is one only by running.

interface Require {
  readonly cache: Record<string, { readonly exports: unknown } | undefined>;
  resolve(path: string): string;
}

interface Host {
  readonly process?: { getBuiltinModule?(id: string): unknown };
}

export interface LocalFile {
  /** As a stack trace shows it, if it runs as CommonJS. */
  readonly path: string;
  ranAsCommonJs(namespace: unknown): boolean;
}

/** Undefined unless the URL names a file and this is Node or Bun. */
export function localFileAt(url: string): LocalFile | undefined {
  const { process } = globalThis as Host;
  // Deno would ask for permission to read the disk.
  if (!url.startsWith("file:") || "Deno" in globalThis || !process?.getBuiltinModule) return undefined;
  const { createRequire } = process.getBuiltinModule("node:module") as {
    createRequire(from: string): Require;
  };
  const { fileURLToPath } = process.getBuiltinModule("node:url") as { fileURLToPath(url: string): string };
  try {
    const require = createRequire(url);
    const path = require.resolve(fileURLToPath(url));
    const ranAsCommonJs = (namespace: unknown): boolean =>
      path in require.cache && require.cache[path]?.exports === (namespace as { default?: unknown }).default;
    return { path, ranAsCommonJs };
  } catch {
    // The import says what is wrong with it.
    return undefined;
  }
}

export const commonJsError = (url: string): Error =>
  new TypeError(
    `typeglass: loadImage cannot run ${url} afresh, because it is CommonJS. Build it as an ES module.`,
  );
