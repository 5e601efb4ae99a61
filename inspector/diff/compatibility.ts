// Whether every value of one build's type passes `is` for another build's. No checker can answer this, since the
// sources are gone. Where the records leave it in doubt the answer is no, so that no break goes unreported.

import { guardOf } from "../../runtime/casting/rules.js";
import { matchesTemplate } from "../../runtime/casting/templates.js";
import { keyOf } from "../../runtime/format/identity.js";
import { flatMembers, storedFields } from "../../runtime/format/members.js";
import type {
  ClassRecord,
  ObjectRecord,
  TupleRecord,
  TypeNode,
  TypeRecord,
} from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { cached } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "../records/budget.js";
import { isEnumMember, nameOf } from "../records/names.js";
import { isWithinBounds } from "./bounds.js";

type Fielded = ObjectRecord | ClassRecord;

const BOOLEANS = [false, true].map((value): TypeNode => ({ record: { kind: "literal", value } }));

const membersOf = cached((node: TypeNode): TypeNode[] =>
  flatMembers(node, true).flatMap((member) => (member.record.kind === "boolean" ? BOOLEANS : [member])),
);

const fieldsOf = cached(
  (record: Fielded) => new Map(storedFields(record).map((field) => [field.name, field])),
);

function isLeafWithin(source: TypeNode, target: TypeNode): boolean {
  const [from, to] = [source.record, target.record];
  if (to.kind === "literal") {
    // Members of an enum that trade values would each still fit, and mean something else.
    const isOther =
      isEnumMember(source) &&
      isEnumMember(target) &&
      typeof to.value === "number" &&
      nameOf(source) !== nameOf(target);
    return from.kind === "literal" && from.value === to.value && !isOther;
  }
  const text = from.kind === "literal" && typeof from.value === "string" ? from.value : undefined;
  switch (to.kind) {
    case "template":
      if (text !== undefined) return matchesTemplate(text, to.pattern);
      return from.kind === "template" && JSON.stringify(from.pattern) === JSON.stringify(to.pattern);
    case "builtin":
      return from.kind === "builtin" && from.global === to.global;
    case "uniqueSymbol":
    case "parameter":
    case "opaque":
      return from.kind === to.kind && nameOf(source) === nameOf(target);
    case "nonPrimitive":
      return /^(nonPrimitive|object|class|array|tuple|map|set|builtin|function)$/.test(from.kind);
    default:
      return baseKindOf(from) === baseKindOf(to);
  }
}

const BASE_KINDS: Partial<Record<string, string>> = {
  template: "string",
  uniqueSymbol: "symbol",
  void: "undefined",
};

const baseKindOf = (record: TypeRecord): string =>
  record.kind === "literal" ? typeof record.value : (BASE_KINDS[record.kind] ?? record.kind);

export class Compatibility {
  readonly #budget: Budget;
  readonly #answers = new Map<TypeNode, Map<TypeNode, boolean>>();
  /** Pairs taken to fit while one that encloses them is undecided. That is how recursive types come to an end. */
  readonly #assumed: [Map<TypeNode, boolean>, TypeNode][] = [];

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  fits(source: TypeNode, target: TypeNode): boolean {
    this.#budget.spend(1);
    const answers = this.#answers.get(source) ?? new Map<TypeNode, boolean>();
    const known = answers.get(target);
    if (known !== undefined) return known;
    this.#budget.spend(16);
    this.#answers.set(source, answers.set(target, true));
    const mark = this.#assumed.push([answers, target]) - 1;
    if (this.#decide(source, target)) return true;
    for (const [owner, each] of this.#assumed.splice(mark)) owner.delete(each);
    answers.set(target, false);
    return false;
  }

  #decide(source: TypeNode, target: TypeNode): boolean {
    const [from, to] = [source.record, target.record];
    if (from.kind === "never" || to.kind === "any" || to.kind === "unknown") return true;
    const [sources, targets] = [membersOf(source), membersOf(target)];
    if (targets[0] !== target || sources[0] !== source) {
      if (to.constraints && !isWithinBounds(from, to)) return false;
      // Nearly always, a member fits its namesake.
      const namesakes = new Map(targets.map((each) => [nameOf(each), each]));
      this.#budget.spend(targets.length);
      return sources.every((member) => {
        const namesake = namesakes.get(nameOf(member));
        if (member.record.kind === "never" || (namesake && this.fits(member, namesake))) return true;
        return targets.some((each) => this.fits(member, each));
      });
    }
    if (!isWithinBounds(from, to)) return false;
    if (to.kind === "intersection") return to.members.every((part) => this.fits(source, part));
    if (from.kind === "intersection") return from.members.some((part) => this.fits(part, target));
    switch (to.kind) {
      case "array":
        if (from.kind === "tuple") return from.elements.every(({ type }) => this.fits(type, to.element));
        return from.kind === "array" && this.fits(from.element, to.element);
      case "set":
        return from.kind === "set" && this.fits(from.element, to.element);
      case "map":
        return from.kind === "map" && this.fits(from.key, to.key) && this.fits(from.element, to.element);
      case "tuple":
        if (from.kind === "array") return this.#tupleFits([{ type: from.element, rest: true }], to.elements);
        return from.kind === "tuple" && this.#tupleFits(from.elements, to.elements);
      case "object":
      case "class":
        if (to.kind === "class" && to.nominal && nameOf(source) !== nameOf(target)) return false;
        if ("fields" in from) return this.#objectFits(from, to);
        return (
          guardOf(to) === "present" &&
          to.fields.length === 0 &&
          !/^(null|undefined|void|any|unknown)$/.test(from.kind)
        );
      default:
        return isLeafWithin(source, target);
    }
  }

  /** `?` adds `undefined` to what a field or an element may hold. */
  #memberFits(from: { type: TypeNode }, to: { type: TypeNode; optional?: true }): boolean {
    if (!to.optional) return this.fits(from.type, to.type);
    return this.fits(from.type, orUndefined(to.type));
  }

  #tupleFits(from: TupleRecord["elements"], to: TupleRecord["elements"]): boolean {
    const least = (elements: typeof to): number =>
      elements.filter((each) => !each.optional && !each.rest).length;
    const hasRest = (elements: typeof to): boolean => elements.some((each) => each.rest);
    const at = (elements: typeof to, index: number, length: number) => {
      const rest = elements.findIndex((each) => each.rest);
      return elements[rest < 0 || index < rest ? index : Math.max(rest, elements.length - length + index)];
    };
    if (least(from) < least(to) || (!hasRest(to) && (hasRest(from) || from.length > to.length))) return false;
    // Beyond this length, more items only repeat the two rest elements.
    const longest = hasRest(from) ? from.length + to.length : from.length;
    this.#budget.spend(longest ** 2 * (1 + longest - least(from)));
    for (let length = least(from); length <= longest; length++) {
      for (let i = 0; i < length; i++)
        if (!this.#memberFits(at(from, i, length), at(to, i, length))) return false;
    }
    return true;
  }

  #objectFits(from: Fielded, to: Fielded): boolean {
    const [have, want] = [fieldsOf(from), fieldsOf(to)];
    const [sourceKeys, targetKeys] = [from.indexSignatures ?? [], to.indexSignatures ?? []];
    this.#budget.spend((1 + have.size + sourceKeys.length) * (1 + targetKeys.length) + want.size);
    if (
      to.exactOf &&
      targetKeys.length === 0 &&
      (sourceKeys.length > 0 || [...have.keys()].some((name) => !want.has(name)))
    ) {
      return false;
    }
    const covers = (key: TypeNode, name: string): boolean =>
      key.record.kind === "number"
        ? String(+name) === name
        : this.fits({ record: { kind: "literal", value: name } }, key);
    const overlap = (a: TypeNode, b: TypeNode): boolean =>
      keyOf(a) === keyOf(b) || [a, b].some(({ record }) => record.kind === "string");
    return (
      [...want.values()].every((field) => {
        const own = have.get(field.name);
        if (own) return (!own.optional || field.optional) && this.#memberFits(own, field);
        return (
          field.optional &&
          sourceKeys.every((each) => !covers(each.key, field.name) || this.#memberFits(each, field))
        );
      }) &&
      targetKeys.every(
        ({ key, type }) =>
          sourceKeys.every((each) => !overlap(each.key, key) || this.fits(each.type, type)) &&
          [...have.values()].every(
            (field) => want.has(field.name) || !covers(key, field.name) || this.fits(field.type, type),
          ),
      )
    );
  }
}

const orUndefined = cached((node: TypeNode): TypeNode => ({
  record: { kind: "union", members: [node, primitiveNode("undefined")] },
}));
