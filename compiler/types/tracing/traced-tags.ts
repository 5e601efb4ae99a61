// A tag on its way from where it was written to the type that it constrains.

import { CONSTRAINTS } from "../../../runtime/model/constraints/list.js";
import type { Subject } from "../../../runtime/model/constraints/rule.js";
import type { FileText } from "../../project/parsing/deferred-file.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { isInDependency } from "../../project/packages.js";
import { ts } from "../../typescript.js";
import { builtinName } from "../records/builtin-records.js";
import { isTagName } from "../tags/constraint-tags.js";
import { extendsArray } from "../records/object-records.js";
import { intersectedTypesOf } from "../type-queries.js";
import { type WrittenTag, writtenTagsOf } from "../tags/written-tags.js";
import { type Suggestions, suggestionsFor } from "../tags/near-misses.js";

/** Why a tag no longer applies. Each has its wording in `tag-warnings.ts`. */
export type Loss =
  | "computed"
  | "rebuilt"
  | "inferred"
  | "merged"
  | "literal"
  /** A rule is about a whole object, of which `Pick` or `Partial` has made another. */
  | "reshaped"
  | "misfit"
  /** It does not fit a wrapper such as `Generated<number>`, so it also went to the wrapper's arguments. */
  | "wrapped"
  /** As in `Email[] | string[]`: another member accepts whatever it would refuse, so nothing is lost. */
  | "redundant";

export interface TracedTag {
  readonly id: number;
  readonly written: WrittenTag;
  /** The declaration that it is written on. */
  readonly owner: ts.Node;
  /** Set for a near miss, which travels like a tag so that only those that a type uses are reported. */
  readonly suggestions?: Suggestions;
  readonly loss?: Loss;
}

/** The kind of type that this is, among those that tags are for. */
export function subjectOf(type: ts.Type, checker: ts.TypeChecker): Subject | undefined {
  const parts = intersectedTypesOf(type);
  const has = (flags: ts.TypeFlags): boolean => parts.some((part) => part.flags & flags);
  if (has(ts.TypeFlags.StringLike)) return "strings";
  if (has(ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike)) return "numbers";
  if (has(ts.TypeFlags.BooleanLike | ts.TypeFlags.Unknown | ts.TypeFlags.Any | ts.TypeFlags.NonPrimitive))
    return "anything";
  if (!has(ts.TypeFlags.Object)) return undefined;
  const isList = (part: ts.Type): boolean =>
    checker.isTupleType(part) ||
    /^(Readonly)?(Array|Map|Set)$/.test(builtinName(part, checker) ?? "") ||
    extendsArray(part, checker);
  return parts.some(isList) ? "arrays" : "objects";
}

export function isFor({ written: { name }, suggestions }: TracedTag, subject: Subject | undefined): boolean {
  if (!subject) return false;
  return isTagName(name)
    ? [subject, "anything"].includes(CONSTRAINTS[name].on)
    : suggestions?.[subject] !== undefined;
}

export const isRule = ({ written: { name } }: TracedTag): boolean =>
  isTagName(name) && CONSTRAINTS[name].takes === "function";

const hasTagsByFile = new WeakMap<FileText, boolean>();

/** A quick look at the text, which spares a program without tags all tracing. */
export function mayHaveTags(file: FileText): boolean {
  let answer = hasTagsByFile.get(file);
  if (answer === undefined) {
    const names = isStandardLibrary(file) ? [] : [...new Set(file.text.match(/(?<=[\s*]@)\w+/g))];
    answer = names.some(
      (name) => isTagName(name) || (!isInDependency(file.fileName) && suggestionsFor(name)),
    );
    hasTagsByFile.set(file, answer);
  }
  return answer;
}

/** Interns tags, so that they can be compared and used in keys. */
export class TracedTags {
  readonly #byOwner = new Map<ts.Node, TracedTag[]>();
  readonly #variants = new Map<WrittenTag, Map<Loss | undefined, TracedTag>>();
  #count = 0;

  on(owner: ts.Node): readonly TracedTag[] {
    let tags = this.#byOwner.get(owner);
    if (!tags) {
      const file = owner.getSourceFile();
      tags = (mayHaveTags(file) ? writtenTagsOf(owner) : []).flatMap((written) => {
        // A bare @format is Prettier's pragma.
        if (written.name === "format" && !written.line) return [];
        if (isTagName(written.name)) return this.#intern({ written, owner });
        const suggestions = !isInDependency(file.fileName) && suggestionsFor(written.name, written.line);
        return suggestions ? this.#intern({ written, owner, suggestions }) : [];
      });
      this.#byOwner.set(owner, tags);
    }
    return tags;
  }

  /** A tag that is lost already keeps its first reason. */
  lose(tags: readonly TracedTag[], loss: Loss): TracedTag[] {
    return tags.map((tag) => (tag.loss ? tag : this.#intern({ ...tag, loss })));
  }

  #intern(tag: Omit<TracedTag, "id">): TracedTag {
    const variants = this.#variants.get(tag.written) ?? new Map<Loss | undefined, TracedTag>();
    const interned = variants.get(tag.loss) ?? { ...tag, id: this.#count++ };
    this.#variants.set(tag.written, variants.set(tag.loss, interned));
    return interned;
  }
}
