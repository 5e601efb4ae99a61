// Names a declaration of @types/node the way the platform table does. The table is generated with this same
// function, and it hides the ways in which versions of @types/node differ.

import { ts } from "../../typescript.js";
import { withNodePrefix } from "./modules.js";

export interface NodeKey {
  /** `node:fs`, or `node:fs.Stats` for a member of a class, an interface, a namespace or a function's options. */
  readonly owner: string;
  readonly member: string;
}

/** Interfaces that describe a whole module. */
const MODULE_INTERFACES = new Set(["Process", "PlatformPath", "Cluster"]);

function nameOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return "new";
  const { name } = node as ts.NamedDeclaration;
  return name && ts.isIdentifier(name) && !ts.isParameter(node) && name.text !== "global"
    ? name.text
    : undefined;
}

function standsForModule(container: ts.Node, member: ts.Node, module: ts.ModuleDeclaration): boolean {
  const name = nameOf(container) as string;
  if (MODULE_INTERFACES.has(name) || name === "NodeJS") return true;
  const isStatic = ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static;
  if (!isStatic && !ts.isModuleDeclaration(container)) return false;
  return (module.body as ts.ModuleBlock).statements.some(
    (statement) => ts.isExportAssignment(statement) && statement.expression.getText() === name,
  );
}

export function nodeKeyOf(declaration: ts.Node): NodeKey | undefined {
  const member = nameOf(declaration);
  const module = ts.findAncestor(
    declaration,
    (node): node is ts.ModuleDeclaration => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  if (!member || !module) return undefined;
  const owner = withNodePrefix(module.name.text);
  const container = ts.findAncestor(declaration.parent, (node) => nameOf(node) !== undefined);
  const isTopLevel = !container || standsForModule(container, declaration, module);
  return { owner: isTopLevel ? owner : `${owner}.${nameOf(container)}`, member };
}
