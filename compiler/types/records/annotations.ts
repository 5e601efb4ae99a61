import type { Annotations } from "../../../runtime/format/records.js";
import { availabilityOf } from "../../availability/attributes/attributes.js";
import type { Settings } from "../../settings/settings.js";
import { ts } from "../../typescript.js";
import { hasDocComment } from "../../internals.js";
import { aliasNotesOf, commentOf, descriptiveTagsOf } from "../tags/descriptive-tags.js";
import { evolutionTagsOf } from "../tags/evolution-tags.js";
import { typeAnnotationOf } from "../type-queries.js";

function declarationsOf(subject: ts.Symbol | ts.Signature): readonly ts.Declaration[] {
  if (!("parameters" in subject)) return subject.declarations ?? [];
  return subject.declaration ? [subject.declaration] : [];
}

/** The comment on `const book = () => …` is the function's. */
function commentHolderOf(declaration: ts.Declaration): ts.Node {
  const { parent } = declaration;
  if (!ts.isArrowFunction(declaration) && !ts.isFunctionExpression(declaration)) return declaration;
  return ts.isVariableDeclaration(parent)
    ? parent.parent.parent
    : ts.isCallExpression(parent)
      ? declaration
      : parent;
}

export function annotationsOf(
  subject: ts.Symbol | ts.Signature,
  checker: ts.TypeChecker,
  settings: Settings,
): Annotations {
  const declarations = declarationsOf(subject);
  if (declarations.length === 0) return {};
  // A parameter property is described by its constructor's `@param`.
  const mayHaveDoc = declarations.some((each) => hasDocComment(each) || ts.isParameter(each));
  const doc = mayHaveDoc && commentOf(subject, checker);
  const written = "parameters" in subject ? undefined : typeAnnotationOf(declarations[0]);
  const { description, ...passedOn } = aliasNotesOf(written, checker);
  const notes = {
    ...passedOn,
    ...(description && !doc && { description }),
    ...descriptiveTagsOf(declarations.map(commentHolderOf)),
  };
  const [getter, setter] = [declarations.find(ts.isGetAccessor), declarations.find(ts.isSetAccessor)];
  const availability = availabilityOf(getter ?? declarations[0], settings);
  const setterAvailability = getter && setter && availabilityOf(setter, settings);
  const isSetterApart =
    setterAvailability && JSON.stringify(setterAvailability) !== JSON.stringify(availability);
  return {
    ...(doc && { doc }),
    ...(availability.length > 0 && { availability }),
    ...(isSetterApart && { setterAvailability }),
    ...(Object.keys(notes).length > 0 && { notes }),
    ...evolutionTagsOf(declarations),
  };
}
