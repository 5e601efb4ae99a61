// Reads tags such as `@minimum 1 "Must be positive"` from doc comments.

import { type Constraint, type ConstraintName, isWrapperMark } from "../../../runtime/format/constraints.js";
import { FORMATS } from "../../../runtime/model/constraints/formats/list.js";
import { CONSTRAINTS } from "../../../runtime/model/constraints/list.js";
import type { LimitKind } from "../../../runtime/model/constraints/rule.js";
import { badConstraint } from "../../diagnostics/catalogue/types.js";
import { problemElsewhere, ProblemError } from "../../diagnostics/diagnostic.js";
import { locationIn } from "../../diagnostics/location.js";
import { nearestName } from "../../diagnostics/nearest-name.js";
import { encodingErrorIn } from "../../project/parsing/encoding.js";
import { isInDependency } from "../../project/packages.js";
import type { ts } from "../../typescript.js";
import { ruleBinding } from "./rule-tags.js";
import type { Reading } from "../site.js";
import { type WrittenTag, writtenTagsOf } from "./written-tags.js";

export interface Tag {
  readonly constraint: Constraint;
  /** The value as written, which a bigint needs in full. */
  readonly text: string;
  readonly written: WrittenTag;
}

/** Fails the build in the user's own code. In a dependency, which they cannot edit, it returns. */
export function refuseTag({ name, file, start }: WrittenTag, reason: string, fix: string): undefined {
  if (isInDependency(file.fileName)) return undefined;
  const location = locationIn(file.fileName, file.text, start, start + name.length + 1);
  throw new ProblemError(
    badConstraint({ tag: name, reason, fix }, [{ message: "the tag is here", location }]),
  );
}

/** A pattern may hold spaces, so only quotes can set its message apart. After any other value, the rest is the message. */
function splitMessage(comment: string, kind: LimitKind): [value: string, message: string | undefined] {
  const quoted = /^(?:(.*?)\s+)?"([^"]*)"$/s.exec(comment);
  if (quoted && (quoted[1] || kind === "flag")) return [quoted[1] ?? "", quoted[2]];
  if (kind === "pattern") return [comment, undefined];
  const [, value, rest] = (
    kind === "flag" ? /^(true\b|false\b|)[\s-]*(.*)$/s : /^(\S*)(?:\s+-)?\s*(.*)$/s
  ).exec(comment) as string[];
  return [value, rest || undefined];
}

/** A pattern is the one part of a comment whose letters decide a verdict. */
function refuseMisreadPattern({ file, start }: WrittenTag, pattern: string): void {
  const patternStart = file.text.indexOf(pattern, start);
  const error = encodingErrorIn(file, patternStart, patternStart + pattern.length);
  if (error) throw new ProblemError(problemElsewhere(error));
}

function limitOf(
  tag: WrittenTag,
  kind: Exclude<LimitKind, "function">,
  text: string,
): Constraint["limit"] | undefined {
  const example = (value: string): string => `Write it as \`@${tag.name} ${value}\`.`;
  const number = text ? Number(text.replaceAll("_", "")) : NaN;
  switch (kind) {
    case "flag":
      return text === "false" ? undefined : true;
    case "number":
      return Number.isFinite(number) ? number : refuseTag(tag, "needs a number", example("1"));
    case "step":
      return Number.isFinite(number) && number > 0
        ? number
        : refuseTag(tag, "needs a positive number", example("5"));
    case "count":
      return Number.isSafeInteger(number) && number >= 0
        ? number
        : refuseTag(tag, "needs a whole number", example("1"));
    case "pattern":
      refuseMisreadPattern(tag, text);
      if (text && FORMATS.regex(text)) return text;
      return refuseTag(tag, "needs a regular expression that is valid with the u flag", example("^[a-z]+$"));
    case "format": {
      // A bare @format is Prettier's pragma.
      if (!text || Object.hasOwn(FORMATS, text)) return text || undefined;
      const known = Object.keys(FORMATS);
      return refuseTag(
        tag,
        `does not know "${text}"`,
        `Did you mean ${nearestName(text, known)}? The formats are ${known.join(", ")}.`,
      );
    }
  }
}

export const isTagName = (name: string): name is ConstraintName =>
  Object.hasOwn(CONSTRAINTS, name) && !isWrapperMark(name);

const tagsOn = (declaration: ts.Node): WrittenTag[] =>
  writtenTagsOf(declaration).filter(({ name }) => isTagName(name));

export const hasConstraintTags = (declaration: ts.Node): boolean => tagsOn(declaration).length > 0;

/** With `only`, just the tags that take that kind of limit. */
export function constraintTagsOf(declaration: ts.Node, reading: Reading, only?: LimitKind): Tag[] {
  return tagsOn(declaration).flatMap((written) => {
    const name = written.name as ConstraintName;
    const kind = CONSTRAINTS[name].takes;
    if (only && kind !== only) return [];
    const [text, message] = splitMessage(written.line, kind);
    const limit =
      kind === "function" ? ruleBinding(written, text, declaration, reading) : limitOf(written, kind, text);
    return limit === undefined
      ? []
      : [{ constraint: { name, limit, ...(message && { message }) }, text, written }];
  });
}
