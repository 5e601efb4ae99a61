import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, createProject, repositoryRoot } from "../../support/project.js";

/** A project as a user of these packages would set it up. Its `same.ts` has `typeIs`, which asserts an exact type. */
export function projectWith(packages, files, compilerOptions) {
  const same = readFileSync(join(repositoryRoot, "test/types/signatures/same.ts"), "utf8");
  return createProject(
    { "same.ts": same, ...files },
    {
      packages,
      compilerOptions: { module: "preserve", lib: ["esnext", "dom"], skipLibCheck: true, ...compilerOptions },
    },
  );
}

/** The exports of main.ts. The packages stay outside the bundle, so that a test and its project share their classes. */
export async function exportsOf(folder, external) {
  await bundle(folder, { external });
  return import(pathToFileURL(join(folder, "out/main.js")).href);
}

/** The path and the code of each issue. */
export const faultsOf = (issues) => issues.map(({ path, code }) => `${path.join(".")} ${code}`);

/** The issues of the `CastError` that `work` must throw. */
export function issuesThrownBy(work) {
  try {
    work();
  } catch (error) {
    if (error.name === "CastError") return error.issues;
    throw error;
  }
  throw new Error("The input was accepted.");
}
