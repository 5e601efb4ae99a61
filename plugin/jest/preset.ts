// `preset: "typeglass"`

import { fileURLToPath } from "node:url";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

const ownFolder = OWN_FOLDER.replace(/[^\w/]/g, "\\$&");

/** The runtime and the generated modules. They are ES modules, which Jest's CommonJS mode cannot load as they are. */
const OWN_SCRIPT = `(${ownFolder}/dist|/node_modules/(typeglass/dist|\\.typeglass))/.*\\.js$`;

const preset: Record<string, unknown> = {
  transform: {
    [OWN_SCRIPT]: beside("transformer.js"),
    "\\.([cm]?ts|tsx)$": beside("transformer.js"),
    // What Jest does with no preset.
    "\\.[cm]?jsx?$": "babel-jest",
  },
  transformIgnorePatterns: [`^(?!.*${OWN_SCRIPT}).*/node_modules/`],
  // Jest heeds this only when Node is started with --experimental-vm-modules.
  extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"],
  resolver: beside("resolver.cjs"),
  dependencyExtractor: beside("dependency-extractor.js"),
};

export default preset;
