// Finds the declarations that a name in the code depends on.

import { packageOf } from "../../../project/packages.js";
import { ts } from "../../../typescript.js";
import { type Alternatives, declarationsUsed } from "../../references/declarations.js";
import { isInHasSymbol } from "../../guards/guard-calls.js";
import { aliasChain, contextualProperties, destructuredType, symbolOf } from "../../references/symbols.js";
import { accessKind, callOf, isAccess, isOnlyTested, nameOf } from "../../references/syntax.js";
import { type FileCheck, hasAttributes } from "../file-check.js";
import { displayName, judgeUse } from "./judge-use.js";
import { picksNoDeprecatedOverload, signatureUsed } from "./overloads.js";

/** A package must export its own API, whatever its attributes, and they travel with the export. */
function isOwnExport({ file, analysis: { inputs } }: FileCheck, target: ts.Symbol): boolean {
  const folderOf = ({ fileName }: ts.SourceFile) => packageOf(fileName, inputs)?.folder;
  return !!target.declarations?.every((each) => folderOf(each.getSourceFile()) === folderOf(file));
}

/** For a name, a property access, a destructured property or a re-export. Returns whether it was reported. */
export function checkReference(check: FileCheck, node: ts.Node, isReceiverReported: boolean): boolean {
  const { checker } = check.analysis;
  if (picksNoDeprecatedOverload(check, node)) return false;
  const chain = aliasChain(checker, symbolOf(checker, node));
  const target = chain.pop();
  const isExport = ts.isExportSpecifier(node);
  if (!target || (isExport && isOwnExport(check, target))) return false;

  let needs: Alternatives[] = declarationsUsed(target, node, ts.isPartOfTypeNode(node));
  const call = callOf(node);
  const signature = call && signatureUsed(check, node, call);
  if (signature) needs = [[signature], ...needs.filter((alternatives) => !alternatives.includes(signature))];
  // An export can have attributes of its own. The first link of a re-export is the re-export itself.
  const exports = chain.slice(isExport ? 1 : 0).flatMap(({ declarations = [] }) => declarations);
  needs.push(
    ...exports.filter((each) => !ts.findAncestor(each, ts.isImportDeclaration)).map((each) => [each]),
  );
  if (!needs.flat().some((each) => hasAttributes(check, each))) return false;

  // Its argument is not evaluated unless it is there.
  if (isInHasSymbol(node, check.analysis)) return false;
  // A message names what was imported, not what this file calls it.
  const name =
    chain[0]?.declarations?.find(ts.isImportSpecifier)?.propertyName?.text ?? (nameOf(node) as string);
  return judgeUse(check, {
    node,
    name: isAccess(node) || ts.isBindingElement(node) ? displayName(name, target.declarations?.[0]) : name,
    needs,
    ownOnly: isReceiverReported,
    isTest: isOnlyTested(node),
    isHarmless: isExport,
  });
}

/** The key of an object literal or a JSX attribute uses the property that it sets, or in a pattern reads. */
export function checkKey(check: FileCheck, node: ts.ObjectLiteralElementLike | ts.JsxAttribute): void {
  const { checker } = check.analysis;
  const name = nameOf(node) as string;
  const isPattern = accessKind(node.parent) === "write";
  const properties = isPattern
    ? [destructuredType(checker, node.parent).getProperty(name) ?? []].flat()
    : contextualProperties(checker, node);
  const declarations = properties.flatMap((each) => each.declarations ?? []).filter((each) => each !== node);
  if (!declarations.some((each) => hasAttributes(check, each))) return;
  judgeUse(check, {
    node,
    name: displayName(name, declarations[0]),
    needs: [declarations],
    ownOnly: !isPattern,
    // Implementing a newer method does no harm where nothing calls it.
    isHarmless: !isPattern && declarations.every(ts.isMethodSignature),
    isKey: true,
  });
}
