// The standard library declares members that engines have yet to ship, and a few that only Windows Script Host had.
// A real `Date` or generator must fit its own type without them.

import { isStandardLibrary } from "../../project/program/host.js";
import type { ts } from "../../typescript.js";
import { mappedTypeParts } from "../../internals.js";

/** The runtime needs ES2022, so every engine has what is older. */
const RECENT_LIBRARY = /\/lib\.(esnext|es202[3-9]|es20[3-9]\d|scripthost)\b[^/]*$/;

function isRecent(declaration: ts.Declaration): boolean {
  const file = declaration.getSourceFile();
  return isStandardLibrary(file)
    ? RECENT_LIBRARY.test(file.fileName)
    : file.fileName.includes("/@types/node/");
}

const isEstablished = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some((each) => isStandardLibrary(each.getSourceFile()) && !isRecent(each)) === true;

/** Whether it is a late addition to an established type of the standard library, or to a mapping of one. */
export function isRecentMember(property: ts.Symbol, owner: ts.Type): boolean {
  if (!property.declarations?.length || !property.declarations.every(isRecent)) return false;
  const origin = mappedTypeParts(owner).source ?? owner;
  return isEstablished(origin.symbol) && owner.getProperties().some(isEstablished);
}
