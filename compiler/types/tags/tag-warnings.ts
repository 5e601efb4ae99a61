// The wording for a tag that does not apply.

import type { Subject } from "../../../runtime/model/constraints/rule.js";
import { misspelledTag, tagNotApplied } from "../../diagnostics/catalogue/schemas.js";
import type { Note, Problem } from "../../diagnostics/diagnostic.js";
import { locationIn } from "../../diagnostics/location.js";
import type { ts } from "../../typescript.js";
import { declaredName } from "../declarations.js";
import type { Loss, TracedTag } from "../tracing/traced-tags.js";

export interface TagWarning {
  readonly problem: Problem;
  /** It is no news to a call that leaves its whole type to inference. */
  readonly isAboutInference: boolean;
}

const MISFIT = [
  "it does not fit the type that it is written on",
  "Remove the tag, or change the type.",
] as const;

const WORDING: Record<Exclude<Loss, "redundant">, readonly [reason: string, fix: string]> = {
  computed: [
    "it cannot be followed through the way that this type is computed",
    "Write that part of the type out, or put the tag on an alias of the computed part.",
  ],
  rebuilt: [
    "a new string or list is made from the one that it describes",
    "Put a tag that suits the new type on an alias of it, or on the field that holds it.",
  ],
  inferred: [
    "the type of a variable, a field or a result on the way is inferred",
    "Write that type down, as in `function load(): Email`.",
  ],
  merged: [
    "TypeScript merges its type with another that has other tags",
    "Write a union such as `Email | Url` directly on the field. Inside a list, write `(Email | Url)[]`.",
  ],
  literal: [
    "it would remove a literal from a computed union",
    "Leave the literals that the tag refuses out of the union.",
  ],
  reshaped: [
    "its function takes the whole object, and this type has other fields",
    "Declare the fields in an interface without the rule, and let one with the rule extend it.",
  ],
  misfit: MISFIT,
  wrapped: MISFIT,
};

function notesFor({ written: { name, file, start } }: TracedTag): Note[] {
  return [
    {
      message: "the tag is here",
      location: locationIn(file.fileName, file.text, start, start + name.length + 1),
    },
  ];
}

function detailsOf({ written, owner }: TracedTag): { tag: string; owner: string } {
  const name = "name" in owner ? declaredName(owner as ts.Node) : undefined;
  return {
    tag: written.name,
    owner: name ?? ("parameters" in owner ? "an index signature" : "a tuple's element"),
  };
}

export function warningFor(tag: TracedTag, loss: Loss, subject: Subject | undefined): TagWarning[] {
  if (tag.suggestions) {
    const meant = (subject && tag.suggestions[subject]) ?? Object.values(tag.suggestions)[0];
    return [
      {
        problem: misspelledTag({ ...detailsOf(tag), meant }, notesFor(tag)),
        isAboutInference: loss === "inferred",
      },
    ];
  }
  if (loss === "redundant") return [];
  const [reason, fix] = WORDING[loss];
  return [
    {
      problem: tagNotApplied({ ...detailsOf(tag), reason, fix }, notesFor(tag)),
      isAboutInference: loss === "inferred",
    },
  ];
}

/** A malformed tag fails the build only where its own declaration is read. Elsewhere it is a warning. */
export const malformedTagWarning = (tag: TracedTag, { message, fix }: Problem): TagWarning => ({
  problem: tagNotApplied({ ...detailsOf(tag), reason: message, fix }, notesFor(tag)),
  isAboutInference: false,
});
