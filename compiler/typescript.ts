// The one place that loads the compiler. That takes a fifth of a second at best, so code that must stay fast without
// it (diagnostics, settings, inputs) imports this file for types only.

import { createRequire } from "node:module";
import { preloadWithCodeCache } from "./loading/code-cache.js";

preloadWithCodeCache(createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js"));

// Required rather than imported, so that it comes after the line above.
import compiler = require("@ts-morph/common/dist/typescript.js");

export import ts = compiler;
