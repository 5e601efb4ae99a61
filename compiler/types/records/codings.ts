// Finds the `conform<Codable<Self, Form>>(…)` calls of a project, wherever they are, so that the record of each Self
// can name its form.

import { hashText } from "../../../runtime/format/hash.js";
import type { TypeRecord } from "../../../runtime/format/records.js";
import { cached } from "../../../runtime/model/cached.js";
import { mayDeclareCoding } from "../../project/coding-files.js";
import { isInDependency } from "../../project/packages.js";
import type { Snapshot } from "../../project/workspace.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Reading, Site } from "../site.js";
import { isOwnSymbol, resolveAlias, typeArgumentsOf } from "../type-queries.js";

interface Conformance {
  readonly protocol: ts.Type;
  readonly written: ts.TypeNode | undefined;
}

/** `Codable<Self, Form>`, if that is what the call conforms to. */
function protocolOf(call: ts.CallExpression, checker: ts.TypeChecker): ts.Type | undefined {
  const callee = checker.getSymbolAtLocation(call.expression);
  if (!callee || !isOwnSymbol(resolveAlias(callee, checker), "conform")) return undefined;
  const [witness] = checker.getResolvedSignature(call)?.parameters ?? [];
  const type = witness && checker.getTypeOfSymbol(witness);
  return isOwnSymbol(type?.symbol, "Codable") ? type : undefined;
}

const conformancesIn = cached((snapshot: Snapshot): Map<ts.Type, Conformance> => {
  const { program, checker } = snapshot;
  const found = new Map<ts.Type, Conformance>();
  const files = snapshot
    .fileTexts()
    .filter(({ fileName, text }) => !isInDependency(fileName) && mayDeclareCoding(text));
  for (const path of files.map(({ fileName }) => fileName).sort()) {
    walk(program.getSourceFile(path) as ts.SourceFile, (node) => {
      if (!ts.isCallExpression(node)) return;
      const protocol = protocolOf(node, checker);
      const [self] = protocol ? typeArgumentsOf(protocol, checker) : [];
      if (protocol && !found.has(self)) found.set(self, { protocol, written: node.typeArguments?.[0] });
    });
  }
  return found;
});

export function codingOf(site: Site, reading: Reading): Pick<TypeRecord, "coding"> {
  const { type } = site;
  const symbol = type.aliasSymbol ?? (type.symbol as ts.Symbol | undefined);
  const conformance = symbol && !type.isUnion() && conformancesIn(reading.snapshot).get(type);
  if (!conformance) return {};
  const protocol = reading.node({
    type: conformance.protocol,
    writtenType: reading.writtenTypes.of(conformance.written),
  });
  const name = JSON.stringify([reading.names.of(symbol), reading.checker.typeToString(type)]);
  return { coding: { protocol, binding: `coder:${hashText(name)}` } };
}
