// Elements and attributes in JSX. A component's props are its own, so only tags such as `<dialog>` are looked at.

import { ts } from "../../../typescript.js";
import { attributeFeatures, attributeKey, elementFeature, listedValues } from "../../platform/markup.js";
import { constantTexts } from "../../references/symbols.js";
import { isUndefined, nameOf } from "../../references/syntax.js";
import type { FileCheck } from "../file-check.js";
import { judgeFeatures } from "./judge-feature.js";

function checkAttribute(check: FileCheck, tag: string, node: ts.JsxAttribute): void {
  const attribute = attributeKey(nameOf(node) ?? "");
  const { initializer } = node;
  const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  // The attribute is then left out.
  if (value && (isUndefined(value) || value.kind === ts.SyntaxKind.NullKeyword)) return;
  const written = listedValues(tag, attribute).filter((each) => check.file.text.includes(each));
  const given = written.length > 0 ? constantTexts(check.analysis.checker, value) : [];
  const values = written.filter((each) => given.includes(each));
  judgeFeatures(check, node, attributeFeatures(tag, attribute, values));
}

export function checkElement(check: FileCheck, { tagName, attributes }: ts.JsxOpeningLikeElement): void {
  if (!ts.isIdentifier(tagName) || !/^[a-z]/.test(tagName.text)) return;
  judgeFeatures(check, tagName, [elementFeature(tagName.text)]);
  for (const each of attributes.properties)
    if (ts.isJsxAttribute(each)) checkAttribute(check, tagName.text, each);
}
