// What a function's comment says about each of its parameters.

import type { Notes } from "../../../runtime/format/notes.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { aliasNotesOf, commentOf, descriptiveTagsOf } from "./descriptive-tags.js";

/** TSDoc puts a hyphen between the name and the text. */
const withoutHyphen = (text = ""): string =>
  text
    .replaceAll("\r\n", "\n")
    .replace(/^\s*-\s+/, "")
    .trim();

function literalText(node: ts.Expression | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  const text = node.getText().replaceAll("_", "");
  return /^(true|false|null|\[\]|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text) ? text : undefined;
}

/** The tags that name the parameter or one of its fields. One that is destructured has no name, so it goes by position. */
function tagsFor(parameter: ts.ParameterDeclaration): { field?: string; text: string }[] {
  const tags = ts
    .getJSDocTags(parameter.parent)
    .filter(ts.isJSDocParameterTag)
    .flatMap((tag) => {
      const nested = tag.typeExpression?.type;
      return [tag, ...(nested && ts.isJSDocTypeLiteral(nested) ? (nested.jsDocPropertyTags ?? []) : [])];
    })
    .map(({ name, comment }) => ({
      path: name.getText().split("."),
      text: withoutHyphen(ts.getTextOfJSDocComment(comment)),
    }));
  const names = [...new Set(tags.map(({ path }) => path[0]))];
  const { name, parent } = parameter;
  const keys = ts.isObjectBindingPattern(name)
    ? name.elements.map((each) => (each.propertyName ?? each.name).getText())
    : [];
  const own = ts.isIdentifier(name) ? name.text : names[parent.parameters.indexOf(parameter)];
  return tags.flatMap(({ path, text }) => {
    if (path.length === 1 && keys.includes(path[0])) return { field: path[0], text };
    return path[0] === own && path.length <= 2 ? { field: path[1], text } : [];
  });
}

export function parameterNotesOf(
  symbol: ts.Symbol,
  parameter: ts.ParameterDeclaration,
  checker: ts.TypeChecker,
): { notes?: Notes } {
  if (isStandardLibrary(parameter.getSourceFile())) return {};
  const tags = tagsFor(parameter).filter(({ text }) => text);
  const description =
    tags.find(({ field }) => !field)?.text ?? (tags.length > 0 ? "" : commentOf(symbol, checker));
  const properties = tags.flatMap(({ field, text }) => (field ? [[field, text]] : []));
  const initial = literalText(parameter.initializer);
  const notes = {
    ...aliasNotesOf(parameter.type, checker),
    ...(description && { description }),
    ...descriptiveTagsOf([parameter]),
    ...(initial && { initial }),
    ...(properties.length > 0 && { properties }),
  };
  return Object.keys(notes).length > 0 ? { notes } : {};
}
