import type { UnsupportedJsonPart } from "../../../runtime/json/forms/unsupported-parts.js";
import { adviceFor } from "../../../runtime/model/coding.js";
import { defineProblem } from "../diagnostic.js";

export const noJsonForm = defineProblem<UnsupportedJsonPart>({
  code: "no-json-form",
  about:
    "`parse`, `stringify` or `parserOf` was given a type that holds something other than data, such as a function, a symbol or a promise, or a class that cannot be made from its fields.",
  message: ({ place, reason }) => `the type has no JSON form: ${place} ${reason}`,
  fix: ({ className }) => adviceFor(className),
});

export const notATool = defineProblem<{ reason: string; fix: string }>({
  code: "not-a-tool",
  about:
    "[`toolOf`](tools.md) was given a function that a model could not call: one that is overloaded or generic, or has a parameter with no JSON form.",
  message: ({ reason }) => `the function cannot be a tool, because ${reason}`,
  fix: ({ fix }) => fix,
});

export const badDefault = defineProblem<{ field: string; reason: string }>({
  code: "bad-default",
  about:
    "`coerce`, or `parse` under `Defaulted`, was given a type with a [`@default`](input.md#defaults) that is not JSON or does not fit its field.",
  message: ({ field, reason }) => `the @default of ${field} ${reason}`,
  fix: () =>
    'Write the JSON that `parse` would read for that field, as in `@default "en"`. If it is only a remark, leave out the `@`.',
});

export const notGenerated = defineProblem<{ name: string; reason: string; fix: string }>({
  code: "not-generated",
  severity: "warning",
  about:
    "`typeglass generate` left an export out: a namespace, or a generic type that only the compiler can evaluate. A JSON Schema also leaves out types that have no JSON form.",
  message: ({ name, reason }) => `${name} is left out: ${reason}`,
  fix: ({ fix }) => fix,
});

export const nothingToGenerate = defineProblem({
  code: "nothing-to-generate",
  about: "The file given to `typeglass generate` exports no interface, type alias, class or enum.",
  message: () => "this file exports no type that can be generated",
  fix: () => 'Export the types that you want constants for, as in `export type { User } from "./user.js"`.',
});

export const tagNotApplied = defineProblem<{ tag: string; owner: string; reason: string; fix: string }>({
  code: "tag-not-applied",
  severity: "warning",
  about:
    "The call's type is made from one that has a [constraint tag](constraints.md#when-a-tag-cannot-follow), but the tag cannot be carried to it. Values that break the tag are accepted.",
  message: ({ tag, owner, reason }) => `@${tag} on ${owner} is not checked here: ${reason}`,
  fix: ({ fix }) => fix,
});

export const misspelledTag = defineProblem<{ tag: string; owner: string; meant: string }>({
  code: "misspelled-tag",
  severity: "warning",
  about:
    "The call's type has a tag that looks like a constraint but is none, such as `@minlength`, `@min` or `@regex`. It checks nothing.",
  message: ({ tag, owner }) => `@${tag} on ${owner} is not a constraint, and checks nothing`,
  fix: ({ meant }) => `Did you mean @${meant}? If it is only a remark, put it in backticks.`,
});
