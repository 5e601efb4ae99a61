// Puts the tags of a declaration on the members of its type that they fit.

import { isInDependency } from "../../project/packages.js";
import type { ts } from "../../typescript.js";
import { interfaceOf } from "../type-queries.js";
import { argumentsOf, bindingsOf } from "./contents.js";
import { type Alternative, membersOf, type Trace, withTags } from "./trace.js";
import { isFor, subjectOf, type TracedTag } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

const fits = (tag: TracedTag, type: ts.Type, { checker }: Tracer): boolean =>
  membersOf(type).some((member) => isFor(tag, subjectOf(member, checker)));

/** `@minimum` on a column of type `Generated<number>` can only be about the number. */
function intoWrapper(alternative: Alternative, tag: TracedTag, tracer: Tracer): Alternative | undefined {
  if (subjectOf(alternative.type, tracer.checker) !== "objects") return undefined;
  const [opened] = tracer.open(alternative);
  const bindings = interfaceOf(opened.type) ? undefined : bindingsOf(opened, tracer);
  const held = bindings ? [...bindings.values()] : argumentsOf(opened, tracer);
  if (!held.some(({ type }) => fits(tag, type, tracer))) return undefined;
  const traces = held.map((each) => (fits(tag, each.type, tracer) ? addTag(each, tag, tracer) : each));
  const wrapper = tracer.table.holding(
    opened.type,
    bindings ? { kind: "bindings", names: [...bindings.keys()], traces } : { kind: "arguments", traces },
  );
  return withTags(wrapper, [...opened.tags, ...tracer.tags.lose([tag], "wrapped")]);
}

function addTag(trace: Trace, tag: TracedTag, tracer: Tracer): Trace {
  const { type, alternatives } = trace;
  if (fits(tag, type, tracer)) {
    const tagged = alternatives.map((each) => (fits(tag, each.type, tracer) ? withTags(each, [tag]) : each));
    return tracer.table.intern(type, tagged);
  }
  if (tag.suggestions || isInDependency(tag.written.file.fileName)) return trace;
  const wrappers = alternatives.map((each) => intoWrapper(each, tag, tracer));
  const misfit = wrappers.some(Boolean) ? [] : tracer.tags.lose([tag], "misfit");
  return tracer.table.intern(
    type,
    alternatives.map((each, i) => wrappers[i] ?? withTags(each, misfit)),
  );
}

export const addTags = (trace: Trace, tags: readonly TracedTag[], tracer: Tracer): Trace =>
  tags.reduce((result, tag) => addTag(result, tag, tracer), trace);

/** Of a union's tags, those that belong to one member. */
export const tagsFor = (type: ts.Type, tags: readonly TracedTag[], tracer: Tracer): TracedTag[] =>
  tags.filter((tag) => tag.loss || fits(tag, type, tracer));
