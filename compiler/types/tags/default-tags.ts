import type { FieldRecord } from "../../../runtime/format/records.js";
import { cached } from "../../../runtime/model/cached.js";
import { isInDependency } from "../../project/packages.js";
import { ts } from "../../typescript.js";
import { writtenTagsOf } from "./written-tags.js";

const mayHaveDefaults = cached((file: ts.SourceFile): boolean => file.text.includes("@default"));

/** The `@default` of a field. Whether it fits is checked where defaults are asked for, and nowhere else. */
export function defaultOf(
  declarations: readonly ts.Declaration[] = [],
): Pick<FieldRecord, "default" | "defaultIsProse"> {
  const tag = declarations
    .filter((declaration) => mayHaveDefaults(declaration.getSourceFile()))
    .flatMap(writtenTagsOf)
    .findLast(({ name }) => name === "default");
  if (!tag) return {};
  const text = tag.line.replace(/^`(.*)`$/, "$1");
  try {
    JSON.parse(text);
    return { default: text };
  } catch {
    // Nobody can mend a dependency's comment.
    return isInDependency(tag.file.fileName) ? {} : { defaultIsProse: true };
  }
}
