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
    if (/^(ERR_UNKNOWN_BUILTIN_MODULE|MODULE_NOT_FOUND)$/.test(String((error as { code?: string }).code)))
      return undefined;
    throw error;
  }
}
