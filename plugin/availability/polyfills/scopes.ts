// Which files a polyfill counts for. A stand-in that the tests set up must not hide what is missing in production.

/** Every file of the project sees the polyfills of this scope. */
export const WHOLE_PROJECT = "";

const TEST_FOLDER =
  /(?:^|\/)(?:__\w+__|tests?|spec|e2e|mocks?|fixtures|cypress|playwright|testing|test-?utils)\//i;
const TEST_FILE =
  /[.-](?:test|spec|stories|cy|bench|mock)\.\w+$|(?:^|\/)(?:setup[._-]?(?:tests?|jest|vitest)|tests?[._-]?(?:setup|utils|helpers)|jest|vitest)(?![a-z])[^/]*$/i;

/** Programs of their own that lie beside the source. A folder of such a name under `src` is part of the source. */
const SIDE_PROGRAM =
  /^(?:(?!src\/)[^/]+\/)*?(?:(?:examples?|demos?)\/(?:[^/]+\/)?|(?:scripts|docs|bench|benchmarks?|playground)\/|[^/]+\.config\.\w+$)/;

/** A file sees its own scope's polyfills besides the whole project's. `path` starts at the project's folder. */
export function scopeOf(path: string): string {
  const inside = path.replace(/^(?:\.\.\/)+/, "");
  if (TEST_FOLDER.test(inside) || TEST_FILE.test(inside)) return "tests";
  return SIDE_PROGRAM.exec(inside)?.[0] ?? WHOLE_PROJECT;
}
