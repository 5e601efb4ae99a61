import { termOf } from "../../runtime/format/conformance-patterns.js";
import { printType } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { protocolWithoutSelf } from "../diagnostics/catalogue/protocols.js";
import { ProblemError } from "../diagnostics/diagnostic.js";

/** The type that a witness of this protocol is for. */
export function selfIn(protocol: TypeNode): TypeNode {
  const [self] = termOf(protocol).children;
  if (!self) throw new ProblemError(protocolWithoutSelf({ protocol: printType(protocol) }));
  return self.node;
}
