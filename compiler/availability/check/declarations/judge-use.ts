// The one rule for every use of a declaration with attributes: it must be available in its context.

import { ANY_DOMAIN } from "../../../../runtime/availability/platforms.js";
import type { AvailabilityRecord } from "../../../../runtime/format/availability.js";
import * as catalogue from "../../../diagnostics/catalogue/availability.js";
import type { Note } from "../../../diagnostics/diagnostic.js";
import { locationOf } from "../../../diagnostics/location.js";
import type { Flavor } from "../../../settings/settings.js";
import { ts } from "../../../typescript.js";
import { attributesOn, deprecationOf, ownAttributes, recordsOf } from "../../attributes/attributes.js";
import { checkingContext } from "../../guards/context.js";
import { type Alternatives, mayBeAbsent, overloadsOf } from "../../references/declarations.js";
import { isPlatformDeclaration } from "../../references/symbols.js";
import { nameOf } from "../../references/syntax.js";
import { gravest, neededList, type Objection, objections, reasonText } from "../../attributes/objections.js";
import type { FileCheck } from "../file-check.js";

export interface Use {
  readonly node: ts.Node;
  readonly name: string;
  readonly needs: readonly Alternatives[];
  /** Leaves out what encloses each declaration, where that is reported at another name. */
  readonly ownOnly?: boolean;
  /** The code only asks whether it is there. */
  readonly isTest?: boolean;
  /** Nothing but a deprecation can be wrong with it. */
  readonly isHarmless?: boolean;
  readonly isKey?: boolean;
}

type Found = Objection & { readonly declaration: ts.Node };

function isInDeprecatedCode(check: FileCheck, use: ts.Node, objection: Objection, flavor: Flavor): boolean {
  const isDeprecated = (node: ts.Node): boolean => {
    const { records, deprecation } = attributesOn(node, check.analysis.settings);
    if (deprecation !== undefined) return true;
    const own = records.length > 0 ? objections(records, check.contextAt(use, flavor)) : [];
    return own.some(
      ({ kind, domain }) =>
        kind === "deprecated" &&
        (domain === objection.domain || [domain, objection.domain].includes(ANY_DOMAIN)),
    );
  };
  return !!ts.findAncestor(use, (node) => {
    const overloads = overloadsOf(node);
    return isDeprecated(node) || (overloads.length > 0 && overloads.every(isDeprecated));
  });
}

function objectionsTo(check: FileCheck, use: Use, declaration: ts.Node, flavor: Flavor): Found[] {
  const { settings } = check.analysis;
  const records: readonly AvailabilityRecord[] = use.ownOnly
    ? ownAttributes(declaration, settings).records
    : recordsOf(declaration, settings);
  const plain = deprecationOf(declaration, settings);
  if (records.length + plain.length === 0) return [];
  // Following guards is slow, and no guard excuses a plain `@deprecated`.
  const isAnnotated = (node: ts.Node): boolean => attributesOn(node, settings).records.length > 0;
  const needsFlow = records.length > 0 || ts.findAncestor(use.node, isAnnotated);
  const context = needsFlow ? check.contextAt(use.node, flavor) : checkingContext(flavor);
  const isExcused =
    use.isHarmless || context.declarations.has(declaration) || (use.isTest && mayBeAbsent(declaration));
  return [...objections(records, context), ...objections(plain, context)]
    .filter((each) =>
      each.kind === "deprecated" ? !isInDeprecatedCode(check, use.node, each, flavor) : !isExcused,
    )
    .map((each) => ({ ...each, declaration }));
}

function fixFor(found: readonly Objection[]): string {
  const [{ kind, domain, record }] = found;
  if (kind === "notYetAvailable") {
    const list = neededList(found);
    return `Guard it with \`if (available("${list}"))\`, or mark the enclosing declaration \`@available ${list}\`.`;
  }
  if (record.renamed) return `Use ${record.renamed}; \`typeglass check --fix\` renames it.`;
  if (kind === "deprecated") return "Replace it, or mark the enclosing declaration as deprecated too.";
  const stage =
    kind === "obsoleted" ? `${record.domain}, obsoleted: ${record.obsoleted}` : `${domain}, unavailable`;
  return `Remove the use, or mark the enclosing declaration \`@available ${stage}\`.`;
}

export function declarationNote(declaration: ts.Node): Note[] {
  // The standard library has no file that could be opened.
  if (isPlatformDeclaration(declaration)) return [];
  return [
    {
      message: "it is declared here",
      location: locationOf((declaration as ts.NamedDeclaration).name ?? declaration),
    },
  ];
}

/** `Class.member` for a member, else the name that the use spells. */
export function displayName(name: string, declaration: ts.Node | undefined): string {
  const holder = declaration?.parent;
  const owner = holder && (ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder)) && holder.name;
  return owner ? `${nameOf(owner)}.${name}` : name;
}

/** Returns whether it was reported. */
export function judgeUse(check: FileCheck, use: Use): boolean {
  const { found: all, suffix } = check.inEachFlavor((flavor) =>
    use.needs.flatMap((alternatives) => {
      const each = alternatives.map((declaration) => objectionsTo(check, use, declaration, flavor));
      if (each.some((found) => found.length === 0)) return [];
      return each.find((found) => found.every(({ kind }) => kind === "deprecated")) ?? each[0] ?? [];
    }),
  );
  const found = gravest(all);
  if (found.length === 0) return false;
  const [{ kind, record, declaration }] = found;
  const details = { name: use.name, reason: reasonText(found) + suffix, fix: fixFor(found) };
  const to = kind !== "notYetAvailable" && record.renamed;
  const rename = to ? { use: use.node, declaration, to, isKey: use.isKey } : undefined;
  check.report(use.node, catalogue[kind](details, declarationNote(declaration)), use.name, rename);
  return true;
}
