// The elements of a tuple or of a parameter list, each with the tags that are written on it.

import { ts } from "../../typescript.js";
import { typeArgumentsOf } from "../type-queries.js";
import { argumentsOf, isList } from "./contents.js";
import { allTagsOn } from "./intersection-types.js";
import { addTags } from "./tagging.js";
import { type Alternative, type Bindings, membersOf, tagsWithin, type Trace, withTags } from "./trace.js";
import { isFor, type TracedTag } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

export interface Element {
  readonly trace: Trace;
  readonly isRest: boolean;
  readonly declaration?: ts.Node;
}

/** The items that an element stands for. A tag on a rest element is for each, unless it is about a list. */
export function itemsOf({ trace, isRest, declaration }: Element, tracer: Tracer): Trace[] {
  const own = declaration ? tracer.tags.on(declaration) : [];
  if (!isRest) return [addTags(trace, own, tracer)];
  const lists = tracer.flat(trace);
  const [list] = lists;
  const isAboutList = (tag: TracedTag): boolean => !tag.suggestions && isFor(tag, "arrays");
  if (lists.length !== 1 || !isList(list.type, tracer.checker))
    return [tracer.lost(trace.type, [...own, ...tagsWithin(lists)], "computed")];
  const lost = tracer.tags.lose([...own.filter(isAboutList), ...allTagsOn(list, tracer)], "rebuilt");
  return argumentsOf(list, tracer).map((item) => {
    const { type, alternatives } = addTags(
      item,
      own.filter((tag) => !isAboutList(tag)),
      tracer,
    );
    return tracer.table.intern(
      type,
      alternatives.map((each) => withTags(each, lost)),
    );
  });
}

/** `type` is the list that the checker made of these items. */
export function listOf(type: ts.Type, items: readonly Trace[], tracer: Tracer): readonly Alternative[] {
  const types = isList(type, tracer.checker) ? typeArgumentsOf(type, tracer.checker) : [];
  if (types.length !== items.length || membersOf(type).length !== 1)
    return tracer.lost(type, tagsWithin(items.flatMap((each) => each.alternatives)), "computed").alternatives;
  return [
    tracer.table.holding(type, {
      kind: "arguments",
      traces: types.map((each, i) => tracer.as(each, items[i])),
    }),
  ];
}

export function writtenElement(node: ts.TypeNode): { type: ts.TypeNode; isRest: boolean } {
  if (ts.isNamedTupleMember(node)) return { type: node.type, isRest: node.dotDotDotToken !== undefined };
  if (ts.isRestTypeNode(node)) return { type: node.type, isRest: true };
  return { type: ts.isOptionalTypeNode(node) ? node.type : node, isRest: false };
}

export function tupleAlternatives(
  node: ts.TupleTypeNode,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  const items = node.elements.flatMap((declaration) => {
    const { type: written, isRest } = writtenElement(declaration);
    return itemsOf({ trace: tracer.of(written, bindings), isRest, declaration }, tracer);
  });
  return listOf(type, items, tracer);
}
