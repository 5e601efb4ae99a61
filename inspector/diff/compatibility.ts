// Whether every value of one build's type passes `is` for another build's. No checker can answer this, since the
// sources are gone. Where the records leave it in doubt the answer is no, so that no break goes unreported.

import { keyOf } from "../../runtime/format/identity.js";
import { flatMembers, storedFields } from "../../runtime/format/members.js";
import type {
  ClassRecord,
  FieldRecord,
  ObjectRecord,
  TupleRecord,
  TypeNode,
} from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { cached } from "../../runtime/model/cached.js";
import { isNil, isTop, type KindIn, type LeafKind } from "../../runtime/model/kinds.js";
import { guardOf } from "../../runtime/model/objects.js";
import type { Budget } from "../records/budget.js";
import { nameOf } from "../records/names.js";
import { isWithinBounds } from "./bounds.js";
import { bareKey, impliesTags, mayOverlap, meetsTags } from "./index-keys.js";
import { isLeafWithin } from "./leaves.js";

type Fielded = ObjectRecord | ClassRecord;

/** A field, a tuple's element or an index signature. */
type Member = Pick<FieldRecord, "type" | "optional" | "exactOptional">;

const BOOLEANS = [false, true].map((value): TypeNode => ({ record: { kind: "literal", value } }));

const membersOf = cached((node: TypeNode): TypeNode[] =>
  flatMembers(node, true).flatMap((member) => (member.record.kind === "boolean" ? BOOLEANS : [member])),
);

const membersByName = cached(
  (node: TypeNode) => new Map(membersOf(node).map((each) => [nameOf(each), each])),
);

const fieldsOf = cached(
  (record: Fielded) => new Map(storedFields(record).map((field) => [field.name, field])),
);

const orUndefined = cached((node: TypeNode): TypeNode => ({
  record: { kind: "union", members: [node, primitiveNode("undefined")] },
}));

/** `?` adds `undefined` to what a member may hold, except under `exactOptionalPropertyTypes`. */
const heldBy = ({ type, optional, exactOptional }: Member): TypeNode =>
  optional && !exactOptional ? orUndefined(type) : type;

export class Compatibility {
  readonly #budget: Budget;
  readonly #answers = new Map<TypeNode, Map<TypeNode, boolean>>();
  /** Pairs taken to fit while one that encloses them is undecided. That is how recursive types come to an end. */
  readonly #assumed: [Map<TypeNode, boolean>, TypeNode][] = [];

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  fits(source: TypeNode, target: TypeNode): boolean {
    this.#budget.spend(2);
    if (source === target) return true;
    const answers = this.#answers.get(source) ?? new Map<TypeNode, boolean>();
    const known = answers.get(target);
    if (known !== undefined) return known;
    this.#budget.spend(32);
    this.#answers.set(source, answers.set(target, true));
    const mark = this.#assumed.push([answers, target]) - 1;
    if (this.#decide(source, target)) return true;
    for (const [owner, each] of this.#assumed.splice(mark)) owner.delete(each);
    answers.set(target, false);
    return false;
  }

  #decide(source: TypeNode, target: TypeNode): boolean {
    const [from, to] = [source.record, target.record];
    if (from.kind === "never" || isTop(to)) return true;
    const [sources, targets] = [membersOf(source), membersOf(target)];
    if (targets[0] !== target || sources[0] !== source) {
      if (to.constraints && !isWithinBounds(from, to)) return false;
      // Nearly always, a member fits its namesake.
      const namesakes = membersByName(target);
      this.#budget.spend(sources.length);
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
        if (from.kind === "tuple") return from.elements.every((each) => this.fits(heldBy(each), to.element));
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
        return guardOf(to) === "present" && to.fields.length === 0 && !isNil(from) && !isTop(from);
      default:
        to.kind satisfies LeafKind | KindIn<"union">;
        return isLeafWithin(source, target);
    }
  }

  #memberFits(from: Member, to: Member): boolean {
    return this.fits(heldBy(from), heldBy(to));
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

  /** Whether a property of this name comes under an index signature's key. */
  #covers(key: TypeNode, name: string): boolean {
    if (key.record.kind === "number") return String(+name) === name;
    return this.fits({ record: { kind: "literal", value: name } }, bareKey(key));
  }

  /** Whether `to` declares every key that `from` does, as `Exact` demands. */
  #declaresKeysOf(from: Fielded, to: Fielded): boolean {
    const keys = (to.indexSignatures ?? []).map(({ key }) => bareKey(key));
    const isWithin = (inner: TypeNode, outer: TypeNode): boolean =>
      (inner.record.kind === "number" && outer.record.kind === "string") || this.fits(inner, outer);
    return (
      [...fieldsOf(from).keys()].every(
        (name) => fieldsOf(to).has(name) || keys.some((key) => this.#covers(key, name)),
      ) && (from.indexSignatures ?? []).every((each) => keys.some((key) => isWithin(bareKey(each.key), key)))
    );
  }

  #objectFits(from: Fielded, to: Fielded): boolean {
    const [have, want] = [fieldsOf(from), fieldsOf(to)];
    const [sourceKeys, targetKeys] = [from.indexSignatures ?? [], to.indexSignatures ?? []];
    this.#budget.spend((1 + have.size + sourceKeys.length) * (1 + targetKeys.length) + want.size);
    if (to.exactOf && !this.#declaresKeysOf(from, to)) return false;
    const signaturesFor = (key: TypeNode) => {
      const same = sourceKeys.filter((each) => keyOf(bareKey(each.key)) === keyOf(bareKey(key)));
      return same.length > 0 ? same : sourceKeys.filter((each) => mayOverlap(each.key, key));
    };
    return (
      [...want.values()].every((field) => {
        const own = have.get(field.name);
        if (own) return (!own.optional || field.optional) && this.#memberFits(own, field);
        return (
          field.optional &&
          sourceKeys.every((each) => !this.#covers(each.key, field.name) || this.#memberFits(each, field))
        );
      }) &&
      targetKeys.every(
        (signature) =>
          signaturesFor(signature.key).every(
            (each) => impliesTags(each.key, signature.key) && this.#memberFits(each, signature),
          ) &&
          [...have.values()].every(
            (field) =>
              want.has(field.name) ||
              !this.#covers(signature.key, field.name) ||
              (meetsTags(field.name, signature.key) && this.#memberFits(field, signature)),
          ),
      )
    );
  }
}
