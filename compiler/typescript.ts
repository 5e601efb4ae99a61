// The one place that names the compiler's packages. Loading them takes half a second, so code that must stay fast
// without it (diagnostics, settings, inputs) imports this file for types only. They are required rather than
// imported, which spares Node a search of four megabytes for their exports.

import common = require("@ts-morph/common");
import morph = require("ts-morph");

export import ts = morph.ts;

export const { getLibFiles, libFolderInMemoryPath } = common;
