// `Check extends Pattern ? A : B`. The checker says which branch is taken and what each `infer` stands for.

import { ts } from "../../typescript.js";
import { branchesTaken, inferDeclarationsOf, inferredType, symbolOfDeclaration } from "../../internals.js";
import { referencedSymbol } from "../type-queries.js";
import { inferredTrace } from "./infer-patterns.js";
import { allTagsOn } from "./intersection-types.js";
import { type Alternative, type Bindings, membersOf, tagsWithin, type Trace, withTags } from "./trace.js";
import { isFor, subjectOf } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

function withoutParentheses(node: ts.TypeNode): ts.TypeNode {
  return ts.isParenthesizedTypeNode(node) ? withoutParentheses(node.type) : node;
}

/** The items of a list, their items, and so on. */
function itemTypesIn(list: ts.Type): Set<ts.Type> {
  const itemsOf = (type: ts.Type): ts.Type[] => {
    const item = type.flags & ts.TypeFlags.Object ? type.getNumberIndexType() : undefined;
    return item ? membersOf(item) : [];
  };
  const found = new Set(itemsOf(list));
  // A generic list may nest without end.
  for (const each of found) if (found.size < 100) for (const item of itemsOf(each)) found.add(item);
  return found;
}

/**
 * `T extends (infer Item)[] ? Deep<Item>[] : T` takes a list apart and makes another. That one keeps the list's tags
 * if it has the same items again. Otherwise nothing says that it has the same length.
 */
function rebuiltFrom(checked: Trace, result: Trace, tracer: Tracer): readonly Alternative[] {
  const { checker } = tracer;
  const isList = ({ type }: Alternative): boolean => subjectOf(type, checker) === "arrays";
  const tags = tracer
    .flat(checked)
    .flatMap((each) => (isList(each) ? allTagsOn(each, tracer) : []))
    .filter((tag) => isFor(tag, "arrays"));
  if (tags.length === 0) return result.alternatives;
  const items = itemTypesIn(checked.type);
  return result.alternatives.map((each) => {
    if (!isList(each) || items.has(each.type) || itemTypesIn(each.type).has(checked.type)) return each;
    const present = new Set(
      [...tagsWithin([each]), ...allTagsOn(each, tracer)].map(({ written }) => written),
    );
    const missing = tags.filter(({ written }) => !present.has(written));
    const isSame =
      checker.isTypeAssignableTo(checked.type, each.type) &&
      !checker.isTupleType(each.type) &&
      checked.type.getNumberIndexType() === each.type.getNumberIndexType();
    return withTags(each, isSame ? missing : tracer.tags.lose(missing, "rebuilt"));
  });
}

function branchAlternatives(
  node: ts.ConditionalTypeNode,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  const { checker, writtenTypes } = tracer;
  const types = new Map(
    [...bindings].map(([name, { type }]) => [checker.getDeclaredTypeOfSymbol(name), type]),
  );
  const { isTrue, isFalse } = branchesTaken(node, types, checker);
  const otherwise = isFalse ? tracer.of(node.falseType, bindings).alternatives : [];
  if (!isTrue) return otherwise;

  const used = writtenTypes.parametersIn(node.trueType);
  const checked = (): Trace => tracer.of(node.checkType, bindings);
  const inferred = new Map(
    inferDeclarationsOf(node).map((declaration) => {
      const name = symbolOfDeclaration(declaration.typeParameter);
      const type = inferredType(node, declaration, types, checker);
      const isUsed = used.includes(name);
      return [
        name,
        isUsed ? inferredTrace(node.extendsType, checked(), name, type, tracer) : tracer.table.bare(type),
      ];
    }),
  );
  const result = tracer.of(node.trueType, new Map([...bindings, ...inferred]));
  const checkedName = referencedSymbol(withoutParentheses(node.checkType), checker);
  const isMadeFromChecked = used.some((name) => name === checkedName || inferred.has(name));
  return [
    ...(isMadeFromChecked ? rebuiltFrom(checked(), result, tracer) : result.alternatives),
    ...otherwise,
  ];
}

export function conditionalAlternatives(
  node: ts.ConditionalTypeNode,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  const name = referencedSymbol(withoutParentheses(node.checkType), tracer.checker);
  const checked = name && bindings.get(name);
  if (!name || !checked) return branchAlternatives(node, bindings, tracer);
  const members = tracer.split(checked);
  const results = members.map((member) =>
    branchAlternatives(node, new Map(bindings).set(name, member), tracer),
  );
  // A named union that comes through unchanged keeps its name, and its arguments with it.
  const isUnchanged = members.every((member, i) => tracer.table.intern(member.type, results[i]) === member);
  return isUnchanged ? checked.alternatives : results.flat();
}
