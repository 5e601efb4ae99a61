// The code that hands a class or a unique symbol to the runtime, in a rewritten file or in a generated module.

import { unreachableValue } from "../../compiler/diagnostics/catalogue/types.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { locationOf } from "../../compiler/diagnostics/location.js";
import type { ts } from "../../compiler/typescript.js";
import { helper, type Use } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";

/** The value is read only when it is needed, because its module may not have run yet. */
export const bindExpression = (binding: string, value: string, use: Use): string =>
  `${use(helper("bindValue"))}(${quote(binding)}, () => ${value})`;

export const importStatement = (name: string, local: string, specifier: string): string =>
  `import { ${/^[\w$]+$/.test(name) ? name : quote(name)} as ${local} } from ${quote(specifier)};`;

export function unreachable({ name, declarations }: ts.Symbol): ProblemError {
  const note = { message: "it is declared here", location: locationOf(declarations?.[0] as ts.Node) };
  return new ProblemError(unreachableValue({ name }, [note]));
}
