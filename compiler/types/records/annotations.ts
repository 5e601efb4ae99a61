import type { Annotations } from "../../../runtime/format/records.js";
import { availabilityOf } from "../../availability/attributes/attributes.js";
import type { Settings } from "../../settings/settings.js";
import { ts } from "../../typescript.js";
import { hasDocComment } from "../../internals.js";
import { evolutionTagsOf } from "../tags/evolution-tags.js";

function declarationsOf(subject: ts.Symbol | ts.Signature): readonly ts.Declaration[] {
  if (!("parameters" in subject)) return subject.declarations ?? [];
  return subject.declaration ? [subject.declaration] : [];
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
  const doc =
    mayHaveDoc &&
    ts.displayPartsToString(subject.getDocumentationComment(checker)).replaceAll("\r\n", "\n").trim();
  const [getter, setter] = [declarations.find(ts.isGetAccessor), declarations.find(ts.isSetAccessor)];
  const availability = availabilityOf(getter ?? declarations[0], settings);
  const setterAvailability = getter && setter && availabilityOf(setter, settings);
  const isSetterApart = setterAvailability && JSON.stringify(setterAvailability) !== JSON.stringify(availability);
  return {
    ...(doc && { doc }),
    ...(availability.length > 0 && { availability }),
    ...(isSetterApart && { setterAvailability }),
    ...evolutionTagsOf(declarations),
  };
}
