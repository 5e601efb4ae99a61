import { posix } from "node:path";
import { compatiblePackage } from "../../runtime/format/conformance-patterns.js";
import type { Inputs } from "../project/inputs.js";
import { packageOf } from "../project/packages.js";

/** Such as `shop@1/src/money.ts`. Two bundles that carry one file of one package give it the same name. */
export function moduleNameOf(file: string, root: string, inputs: Inputs): string {
  const owner = packageOf(file, inputs);
  const { name, version } = owner?.manifest ?? {};
  const path = posix.relative(owner?.folder ?? root, file);
  return name ? `${compatiblePackage(version ? `${name}@${version}` : name)}/${path}` : path;
}
