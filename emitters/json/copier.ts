// What the emitted code that reads JSON and the code that writes it have in common. Both copy the declared parts of a
// value that is known to fit, so neither checks anything.

import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import { componentsFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { flatMembers } from "../../runtime/format/members.js";
import type { ObjectRecord, TupleRecord, TypeNode } from "../../runtime/format/records.js";
import type { JsonUse } from "../../runtime/json/forms/unsupported-parts.js";
import type { Discriminant } from "../../runtime/model/unions/discriminants.js";
import {
  defineFunction,
  defineRecursiveFunction,
  defineValue,
  type Definition,
  type Use,
} from "../definition.js";
import { literal, member, propertyKey } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { block, call } from "../syntax.js";
import { type CopyPlan, planCopy } from "./plan.js";

/** A field of a copy. It is left out where `isPresent` is given and false. */
export interface CopiedField {
  readonly name: string;
  readonly value: string;
  readonly isPresent?: string;
}

/** The statements that make `copy`. It begins as a literal with the leading fields, unless `startsEmpty` is set. */
export function copyStatements(fields: readonly CopiedField[], startsEmpty = false): string[] {
  const firstOptional = startsEmpty ? 0 : fields.findIndex(({ isPresent }) => isPresent);
  const leading = firstOptional < 0 ? fields : fields.slice(0, firstOptional);
  return [
    `const copy = { ${leading.map(({ name, value }) => `${propertyKey(name)}: ${value}`).join(", ")} };`,
    ...fields
      .slice(leading.length)
      .map(
        ({ name, value, isPresent }) =>
          `${isPresent ? `if (${isPresent}) ` : ""}${member("copy", name)} = ${value};`,
      ),
  ];
}

export abstract class Copier {
  readonly #direction: JsonUse;
  readonly #prefix: string;
  readonly #sections: SectionEmitter;
  readonly #functions = new WeakMap<TypeNode, Definition>();

  constructor(direction: JsonUse, prefix: string, sections: SectionEmitter) {
    this.#direction = direction;
    this.#prefix = prefix;
    this.#sections = sections;
  }

  /** Whether its values are handed on as they are. */
  protected abstract isKept(node: TypeNode): boolean;

  /** An expression for a value that needs no function of its own, if this is such a type. It mentions `value` once. */
  protected abstract inline(node: TypeNode, value: string, use: Use): string | undefined;

  /** The check of what is copied for a union's member, if one can be emitted. */
  protected abstract checkOf(member: TypeNode): Definition | undefined;

  /** The types of what a list or an object holds. */
  protected abstract partsOf(node: TypeNode): readonly TypeNode[];

  /** The body of the function for a type that has a plan. The value is `v`. */
  protected abstract statements(node: TypeNode, plan: CopyPlan, use: Use): string[];

  /** Mentions `value` once. */
  protected expression(node: TypeNode, value: string, use: Use): string {
    const inline = this.inline(node, value, use);
    if (inline) return inline;
    return planCopy(node) ? `${use(this.#functionFor(node))}(${value})` : this.#byRecords(node, value, use);
  }

  protected returnTuple({ elements }: TupleRecord, use: Use): string {
    return `return [${elements.map(({ type }, i) => this.expression(type, `v[${i}]`, use)).join(", ")}];`;
  }

  protected returnDictionary({ indexSignatures }: ObjectRecord, use: Use): string {
    const item = this.expression(indexSignatures?.[0].type as TypeNode, "v[key]", use);
    const keys = "Object.keys(v).filter((key) => v[key] !== undefined)";
    // Unlike assignment, `fromEntries` makes `__proto__` an ordinary key.
    return `return Object.fromEntries(${keys}.map((key) => [key, ${item}]));`;
  }

  protected switchOnTag(tag: Discriminant, objects: readonly TypeNode[], use: Use): string {
    const cases = tag.values.map(
      (values, i) =>
        `${values.map((each) => `case ${literal(each)}: `).join("")}return ${this.expression(objects[i], "v", use)};`,
    );
    return `switch (${member("v", tag.name)}) ${block(cases)}`;
  }

  /** A function of one value. Undefined for a type that only its records can convert. */
  definitionFor(root: TypeNode): Definition | undefined {
    if (!this.isKept(root) && !planCopy(root)) return undefined;
    // Leaves first, so that a long chain of types does not become a deep recursion.
    const unmade = (node: TypeNode) => (this.#functions.has(node) ? [] : this.#calledBy(node));
    for (const node of componentsFrom([root], unmade).flat()) {
      if (!this.isKept(node) && planCopy(node)) this.#functionFor(node);
    }
    return defineFunction(this.#prefix, (use) => `(v) {\n  return ${this.expression(root, "v", use)};\n}`);
  }

  /** Whether the code for this type asks its records about some part. */
  needsRecords(root: TypeNode): boolean {
    const nodes = componentsFrom([root], (node) => this.#calledBy(node)).flat();
    return nodes.some((node) => !this.isKept(node) && (planCopy(node) ?? { ranked: true }).ranked);
  }

  #calledBy(node: TypeNode): readonly TypeNode[] {
    const plan = this.isKept(node) ? undefined : planCopy(node);
    const containers = plan ? (plan.ranked ?? [...(plan.list ? [plan.list] : []), ...plan.objects]) : [];
    return containers[0] === node ? this.partsOf(node) : containers;
  }

  #byRecords(node: TypeNode, value: string, use: Use): string {
    return call(use, `${this.#direction}Part`, use(this.#sections.node(node)), value);
  }

  #rankedStatements(node: TypeNode, ranked: readonly TypeNode[], use: Use): string[] {
    const members = flatMembers(node, true);
    const chooser = this.#direction === "read" ? "memberToRead" : "memberToWrite";
    const cases = members.flatMap((each, i) =>
      ranked.includes(each) || this.isKept(each)
        ? `case ${i}: return ${this.expression(each, "v", use)};`
        : [],
    );
    const checks = defineValue("memberChecks", (inner) => {
      const known = members.map((each) =>
        ranked.includes(each) && !reachesCycle(each) ? this.checkOf(each) : undefined,
      );
      return `Array.of(${known.map((check) => (check ? inner(check) : "undefined")).join(", ")})`;
    });
    return [
      `switch (${call(use, chooser, use(this.#sections.node(node)), use(checks), "v")}) ${block(cases)}`,
      `return ${this.#byRecords(node, "v", use)};`,
    ];
  }

  #functionFor(node: TypeNode): Definition {
    let definition = this.#functions.get(node);
    if (definition) return definition;
    const plan = planCopy(node) as CopyPlan;
    const write = (use: Use): string =>
      `(v) ${block(plan.ranked ? this.#rankedStatements(node, plan.ranked, use) : this.statements(node, plan, use))}`;
    const isNamed = node.record.declaration !== undefined;
    if (reachesCycle(node)) {
      const name = `${this.#prefix}_${keyOf(node).slice(-10)}`;
      definition = defineRecursiveFunction(name, isNamed || "fields" in node.record, write);
    } else {
      const plain = defineFunction(this.#prefix, write);
      definition = { ...plain, shared: plain.shared || isNamed };
    }
    this.#functions.set(node, definition);
    return definition;
  }
}
