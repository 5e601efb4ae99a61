// `--watch`, `--onlyChanged` and `--findRelatedTests` pass over `import type`, but such an import can change a result.

import { specifiersIn } from "../scan/imports.js";
import { SOURCE_FILE } from "../source-kinds.js";

export const extract = (
  text: string,
  path: string,
  extractAsUsual: (text: string) => Set<string>,
): Set<string> => new Set([...extractAsUsual(text), ...(SOURCE_FILE.test(path) ? specifiersIn(text) : [])]);

export const getCacheKey = (): string => "with type imports";
