// What a declaration's attributes may say, given what holds it and what it stands for.

import { isPlatform } from "../../../../runtime/availability/platforms.js";
import { versionNumber, versionText } from "../../../../runtime/availability/versions.js";
import {
  lessAvailableOverride,
  lessAvailableWitness,
  moreAvailableThanContainer,
} from "../../../diagnostics/catalogue/availability.js";
import { ts } from "../../../typescript.js";
import { annotatedAncestors, attributesOn, mergeRecords, recordsOf } from "../../attributes/attributes.js";
import { domainTerms, narrowed, platformTerms } from "../../guards/context.js";
import { overloadsOf } from "../../references/declarations.js";
import { contextualProperties } from "../../references/symbols.js";
import { baseOf, nameOf } from "../../references/syntax.js";
import { gravest, objections, reasonText } from "../../attributes/objections.js";
import type { FileCheck } from "../file-check.js";
import { declarationNote, displayName } from "./judge-use.js";

function nameNodeIn(node: ts.Node): ts.Node {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return (declaration as ts.NamedDeclaration).name ?? node.getFirstToken() ?? node;
}

function checkContainer(check: FileCheck, node: ts.Node): void {
  const { settings } = check.analysis;
  const ancestors = annotatedAncestors(node, settings);
  const around = mergeRecords(ancestors.flatMap((each) => attributesOn(each, settings).records));
  for (const { domain, introduced } of attributesOn(node, settings).records) {
    const same = around.find((record) => record.domain === domain);
    const outer = isPlatform(domain) ? platformTerms(around, domain) : same && domainTerms(same);
    if (!introduced || !outer || versionNumber(introduced) >= outer.introduced) continue;
    const at = nameNodeIn(node);
    const name = at.getText();
    const details = {
      name,
      own: `${domain} ${introduced}`,
      outer: `${domain} ${versionText(outer.introduced)}`,
    };
    return check.report(at, moreAvailableThanContainer(details), name);
  }
}

/** For each node of the file that has an attribute. */
export function checkAttributes(check: FileCheck, node: ts.Node): void {
  const { records, mistakes } = attributesOn(node, check.analysis.settings);
  for (const mistake of mistakes) check.reportAt(mistake, mistake.problem);
  if (records.length === 0) return;
  checkContainer(check, node);
  if (!ts.isObjectLiteralExpression(node.parent)) return;
  const requirements = contextualProperties(check.analysis.checker, node).flatMap(
    (each) => each.declarations ?? [],
  );
  checkStandIn(check, node.parent, [node], requirements, lessAvailableWitness);
}

/** Wherever both the holder and a requirement are available, what stands for the requirement must be too. */
function checkStandIn(
  check: FileCheck,
  holder: ts.Node,
  members: readonly ts.Node[],
  requirements: readonly ts.Node[],
  problem: typeof lessAvailableOverride,
): void {
  const { settings } = check.analysis;
  for (const requirement of requirements) {
    if (members.includes(requirement) || overloadsOf(requirement).length > 0) continue;
    const fitting = members.filter(
      (each) =>
        overloadsOf(each).length === 0 &&
        (!ts.isAccessor(each) || !ts.isAccessor(requirement) || each.kind === requirement.kind),
    );
    const { found, suffix } = check.inEachFlavor((flavor) => {
      const context = narrowed(check.contextAt(holder, flavor), recordsOf(requirement, settings));
      const each = fitting.map((member) =>
        objections(recordsOf(member, settings), context).filter(({ kind }) => kind !== "deprecated"),
      );
      // One overload is enough, but a property needs both of its accessors.
      return fitting.some(ts.isAccessor) || each.every((list) => list.length > 0) ? each.flat() : [];
    });
    if (found.length === 0) continue;
    const member = fitting.find((each) => recordsOf(each, settings).length > 0) as ts.Node;
    const key = nameNodeIn(member).getText();
    const name = displayName(key, member);
    const details = {
      name,
      base: displayName(key, requirement),
      reason: reasonText(gravest(found)) + suffix,
    };
    const at = nameNodeIn(member.parent === holder ? member : holder);
    return check.report(at, problem(details, declarationNote(requirement)), name);
  }
}

export function checkHeir(check: FileCheck, node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): void {
  const { checker, settings, candidates } = check.analysis;
  if (!node.heritageClauses || !candidates.hasAttributes) return;
  const compare = (own: ts.Type, base: ts.Type, isOverride: boolean): void => {
    for (const { name, declarations: requirements = [] } of base.getProperties()) {
      const members = candidates.annotated.all.has(name) ? (own.getProperty(name)?.declarations ?? []) : [];
      if (!members.some((each) => recordsOf(each, settings).length > 0)) continue;
      checkStandIn(
        check,
        node,
        members,
        requirements,
        isOverride ? lessAvailableOverride : lessAvailableWitness,
      );
    }
  };
  const { symbol } = checker.getTypeAtLocation(node);
  for (const { token, types } of node.heritageClauses) {
    for (const each of types)
      compare(
        checker.getDeclaredTypeOfSymbol(symbol),
        checker.getTypeAtLocation(each),
        token === ts.SyntaxKind.ExtendsKeyword,
      );
  }
  const base = ts.isClassLike(node) && baseOf(node);
  if (base && nameOf(base.expression))
    compare(checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(base.expression), true);
}
