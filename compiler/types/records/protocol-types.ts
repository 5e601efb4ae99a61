// Which interfaces are protocols, and what that adds to their records.

import type { TypeRecord } from "../../../runtime/format/records.js";
import { ts } from "../../typescript.js";
import { type Reading, type Site, within } from "../site.js";
import { basesOf, interfaceOf, intersectedTypesOf } from "../type-queries.js";

export const isProtocol = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some(
    (each) =>
      ts.isInterfaceDeclaration(each) && ts.getJSDocTags(each).some((tag) => tag.tagName.text === "protocol"),
  ) === true;

/** The type itself if it is a protocol, and otherwise the nearest ones among its parts and bases. */
export function protocolsIn(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  return intersectedTypesOf(type).flatMap((part) =>
    isProtocol(interfaceOf(part)?.symbol)
      ? [part]
      : basesOf(part, checker).flatMap((base) => protocolsIn(base, checker)),
  );
}

export function protocolDetails(site: Site, reading: Reading): Partial<TypeRecord> {
  const parents = basesOf(site.type, reading.checker)
    .flatMap((base) => protocolsIn(base, reading.checker))
    .map((type) => ({ protocol: reading.node(within(site, type)) }));
  const typeParameters = interfaceOf(site.type)?.typeParameters?.map((parameter) => parameter.symbol.name);
  return {
    isProtocol: true,
    ...(typeParameters && { typeParameters }),
    ...(parents.length > 0 && { parents }),
  };
}
