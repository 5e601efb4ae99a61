interface NodeProcess {
  readonly execPath: string;
  getBuiltinModule?(id: string): unknown;
}

/**
 * One of Node's own modules, or undefined where it is missing. It is synchronous, so it works in every output format.
 * The build passes `createRequire` if a target has the module and lacks `process.getBuiltinModule`.
 */
export function weakModule(id: string, createRequire?: (from: string) => (id: string) => unknown): unknown {
  const { process } = globalThis as { process?: NodeProcess };
  if (!process || !createRequire) return process?.getBuiltinModule?.(id);
  try {
    return createRequire(process.execPath)(id);
  } catch (error) {
    return ifMissing(error);
  }
}

/** For the `catch` of an import. A browser's failure to load a module has no code, only its words. */
export function ifMissing(error: unknown): undefined {
  const { code, message } = Object(error) as { code?: string; message?: string };
  const isMissing = code
    ? /MODULE_NOT_FOUND$|^ERR_(UNKNOWN_BUILTIN_MODULE|UNSUPPORTED_ESM_URL_SCHEME)$/.test(code)
    : /module specifier|module name|bare specifier|dynamically imported module|module script/i.test(
        `${message}`,
      );
  if (isMissing) return undefined;
  throw error;
}

/** What `hasSymbol(a.b.c)` becomes. A prototype is asked with `in`, since its getters throw when they are run on it. */
export function hasPath(value: unknown, ...keys: string[]): boolean {
  for (const [i, key] of keys.entries()) {
    if (value === undefined || value === null) return false;
    if (keys[i - 1] === "prototype" && i === keys.length - 1) return key in Object(value);
    value = (value as Record<string, unknown>)[key];
  }
  return value !== undefined;
}
