// The code that hands a class or a unique symbol to the runtime, in a rewritten file or in a generated module.

import { helper, type Use } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";

/** The value is read only when it is needed, because its module may not have run yet. */
export const bindExpression = (binding: string, value: string, use: Use): string =>
  `${use(helper("bindValue"))}(${quote(binding)}, () => ${value})`;

export const importStatement = (name: string, local: string, specifier: string): string =>
  `import { ${/^[\w$]+$/.test(name) ? name : quote(name)} as ${local} } from ${quote(specifier)};`;
