// The engine for types that arrive at run time: each record becomes a closure, once.

import { componentsFrom } from "../../format/graph.js";
import type { LiteralValue, TupleRecord, TypeNode } from "../../format/records.js";
import { refinementsOf } from "../../model/constraints/refinements.js";
import { kindTest, type Test } from "../../model/kind-test.js";
import type { LeafKind } from "../../model/kinds.js";
import { boundsOf, elementIndex } from "../../model/tuples.js";
import { type Dispatch, planUnion } from "../../model/unions/check-plan.js";
import type { Indexed } from "../../model/value-tests.js";
import { DEEP, type DeepCheck, defer, settle } from "./deep-values.js";
import { objectClosure } from "./object-closure.js";
import { checkedTypes } from "./object-plan.js";
import { countsDepth, reachesCycle, retryCostOf, startDepthOf } from "./recursion.js";

const closures = /* @__PURE__ */ new WeakMap<TypeNode, DeepCheck>();
const checks = /* @__PURE__ */ new WeakMap<TypeNode, Test>();

function dispatchAlternatives({ switches, candidates }: Dispatch, retryCost: number): DeepCheck[] {
  const alternatives: DeepCheck[] = switches.map(({ field, branches }) => {
    const byValue = new Map<unknown, DeepCheck>();
    for (const branch of branches) {
      const closure = anyOf(dispatchAlternatives(branch.dispatch, retryCost), retryCost);
      for (const value of branch.values) byValue.set(value, closure);
    }
    return (value, depth) => byValue.get((value as Indexed)?.[field])?.(value, depth) === true;
  });
  for (const { node, telltale } of candidates) {
    const closure = closureOf(node);
    if (telltale === undefined) alternatives.push(closure);
    else
      alternatives.push(
        (value, depth) => (value as Indexed)?.[telltale] !== undefined && closure(value, depth),
      );
  }
  return alternatives;
}

function anyOf(alternatives: readonly DeepCheck[], retryCost = 0): DeepCheck {
  if (alternatives.length === 1) return alternatives[0];
  return (value, depth) => {
    for (let i = 0; i < alternatives.length; i++) {
      if (alternatives[i](value, i === 0 ? depth : depth + retryCost)) return true;
    }
    return false;
  };
}

function unionClosure(node: TypeNode): DeepCheck {
  const { literals, others, objects } = planUnion(node);
  const shallow = others.filter((other) => !reachesCycle(other)).map(closureOf);
  const retryCost = retryCostOf(node);
  const deep = [...dispatchAlternatives(objects, retryCost), ...others.filter(reachesCycle).map(closureOf)];
  if (literals.length > 0) {
    const values = new Set(literals);
    shallow.unshift((value) => values.has(value as LiteralValue));
  }
  const [first, second] = [anyOf(shallow), anyOf(deep, retryCost)];
  if (deep.length === 0) return first;
  return shallow.length === 0 ? second : (value, depth) => first(value, depth) || second(value, depth);
}

function tupleClosure(record: TupleRecord): DeepCheck {
  const { least, most, rest } = boundsOf(record);
  const items = record.elements.map(({ type, optional, exactOptional }): DeepCheck => {
    const closure = closureOf(type);
    return optional && !exactOptional
      ? (value, depth) => value === undefined || closure(value, depth)
      : closure;
  });
  return (list, depth) => {
    if (!Array.isArray(list) || list.length < least || list.length > most) return false;
    for (let i = 0; i < list.length; i++) {
      if (!items[elementIndex(i, list.length, items.length, rest)](list[i], depth)) return false;
    }
    return true;
  };
}

function contentsClosure(node: TypeNode): DeepCheck {
  const { record } = node;
  switch (record.kind) {
    case "union":
    case "enum":
      return unionClosure(node);
    case "intersection": {
      const parts = record.members.map(closureOf);
      return (value, depth) => parts.every((part) => part(value, depth));
    }
    case "array": {
      const item = closureOf(record.element);
      return (list, depth) => {
        if (!Array.isArray(list)) return false;
        for (let i = 0; i < list.length; i++) if (!item(list[i], depth)) return false;
        return true;
      };
    }
    case "tuple":
      return tupleClosure(record);
    case "set": {
      const item = closureOf(record.element);
      return (set, depth) => set instanceof Set && [...set].every((each) => item(each, depth));
    }
    case "map": {
      const [keyFits, itemFits] = [record.key, record.element].map(closureOf);
      return (map, depth) =>
        map instanceof Map && [...map].every(([key, item]) => keyFits(key, depth) && itemFits(item, depth));
    }
    case "class":
    case "object":
      return objectClosure(record, closureOf);
    default:
      record.kind satisfies LeafKind;
      return kindTest(record);
  }
}

function refinedClosure(node: TypeNode): DeepCheck {
  const contents = contentsClosure(node);
  // Rules come last, since they are only given a value that fits all else.
  const refinements = [...refinementsOf(node.record)].sort((a, b) => Number(!b.flaws) - Number(!a.flaws));
  if (refinements.length === 0) return contents;
  return (value, depth) => contents(value, depth) && refinements.every(({ test }) => test(value as never));
}

export function closureOf(node: TypeNode): DeepCheck {
  let closure = closures.get(node);
  if (closure) return closure;
  if (countsDepth(node)) {
    // The body is made on first use, because it needs this very closure.
    let body: DeepCheck | undefined;
    const counting: DeepCheck = (value, depth) =>
      depth++ & DEEP ? defer(counting, value, depth) : (body ??= refinedClosure(node))(value, depth);
    closure = counting;
  } else {
    closure = refinedClosure(node);
  }
  closures.set(node, closure);
  return closure;
}

/** Lets emitted code answer for a type from now on. */
export function adoptCheck(node: TypeNode, check: Test): void {
  checks.set(node, check);
}

export function checkOf(node: TypeNode): Test {
  let check = checks.get(node);
  if (check) return check;
  // Leaves first, so that a long chain of types does not become a deep recursion.
  const unmade = (each: TypeNode) => (closures.has(each) ? [] : checkedTypes(each));
  for (const component of componentsFrom([node], unmade)) if (component.length === 1) closureOf(component[0]);
  const closure = closureOf(node);
  const startDepth = startDepthOf(node);
  check = (value) => {
    try {
      return closure(value, startDepth);
    } catch (thrown) {
      return settle(thrown, closure, value);
    }
  };
  checks.set(node, check);
  return check;
}
