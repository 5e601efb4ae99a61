// What a class's source says about the state of its instances, beyond its public fields.

import type { ClassRecord } from "../../../runtime/format/records.js";
import { ts } from "../../typescript.js";
import { isAmbient } from "./fields.js";
import { isPrivateName } from "../../internals.js";

function mentions(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true;
    node.forEachChild((child) => void pending.push(child));
  }
  return false;
}

const isAccessTo = (name: string, node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node) && node.name.text === name;

const isWriteTo = (name: string, node: ts.Node): boolean =>
  ts.isBinaryExpression(node)
    ? node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
      node.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
      isAccessTo(name, node.left)
    : (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
      [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator) &&
      isAccessTo(name, node.operand);

/** Whether reading an instance back gives this `#private` field its value again. */
function isCarried(field: ts.PropertyDeclaration, checker: ts.TypeChecker): boolean {
  const name = field.name.getText();
  const { members } = field.parent;
  const type = checker.getTypeAtLocation(field);
  if (type.getNonNullableType().getCallSignatures().length > 0) return true;

  const constructors = members.filter(ts.isConstructorDeclaration);
  const inputs = [
    ...members.filter(ts.isSetAccessor),
    ...constructors.flatMap(({ parameters }) => parameters),
  ];
  const isShown = members
    .filter(ts.isGetAccessor)
    .some(
      (getter) =>
        !ts.isPrivateIdentifier(getter.name) &&
        inputs.some((input) => input.name.getText() === getter.name.getText()) &&
        mentions(getter, (node) => isAccessTo(name, node)),
    );
  if (isShown) return true;

  // The constructor makes it again, unless it changes later. An object may change without being assigned.
  const isWritten = (member: ts.Node): boolean => mentions(member, (node) => isWriteTo(name, node));
  const mayBeFilled = field.initializer !== undefined && Boolean(type.flags & ts.TypeFlags.Object);
  return !mayBeFilled && !members.some((member) => !ts.isConstructorDeclaration(member) && isWritten(member));
}

export function classStateOf(
  type: ts.Type,
  declaration: ts.ClassLikeDeclaration,
  checker: ts.TypeChecker,
): Pick<ClassRecord, "hiddenFields" | "autoAccessors" | "ambient"> {
  const fields = type.getProperties().flatMap((property) => {
    const field = property.valueDeclaration;
    return field && ts.isPropertyDeclaration(field) ? [{ property, field }] : [];
  });
  const hiddenFields = fields
    .filter(
      ({ property, field }) => isPrivateName(property) && !isAmbient(field) && !isCarried(field, checker),
    )
    .map(({ field }) => field.name.getText());
  const autoAccessors = fields
    .filter(({ property, field }) => !isPrivateName(property) && ts.isAutoAccessorPropertyDeclaration(field))
    .map(({ property }) => property.name);
  return {
    ...(hiddenFields.length > 0 && { hiddenFields }),
    ...(autoAccessors.length > 0 && { autoAccessors }),
    ...(isAmbient(declaration) && { ambient: true }),
  };
}
