import { keyOf } from "../../runtime/format/identity.js";
import { typeHoldersAt, unboundAt } from "../calls/type-holders.js";
import type { ValueFinder } from "../calls/value-access.js";
import { unreachableValue } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/location.js";
import type { OpenFile } from "../project/workspace.js";
import type { Settings } from "../settings/settings.js";
import type { TypeReader } from "../types/reader.js";
import type { ts } from "../typescript.js";
import type { Scope } from "./facts.js";

/** What the facts of one file are read with. */
export interface FileContext extends OpenFile {
  readonly checker: ts.TypeChecker;
  readonly reader: TypeReader;
  readonly settings: Settings;
  readonly values: ValueFinder;
}

export function unreachable({ name, declarations }: ts.Symbol): ProblemError {
  const note = { message: "it is declared here", location: locationOf(declarations?.[0] as ts.Node) };
  return new ProblemError(unreachableValue({ name }, [note]));
}

export const scopeAt = (at: ts.Node, { checker, reader, values }: FileContext): Scope => ({
  accessTo: (binding) => values.find(reader.symbolBoundAs(binding), at),
  unreachable: (binding) => unreachable(reader.symbolBoundAs(binding)),
  holderOf: (parameter) =>
    typeHoldersAt(at, checker)
      .find(({ type }) => type.isTypeParameter() && keyOf(reader.read(type)) === keyOf(parameter))
      ?.expression(),
  unbound: (name) => unboundAt(at, name),
});
