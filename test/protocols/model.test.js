// Random class hierarchies and conditions, many of them cyclic, against a model that has no cache and no search:
// it strikes out whatever has no support until nothing changes.

import { beforeAll, describe, expect, test } from "vitest";
import {
  provideClass,
  provideWitness,
  registerConformances,
  withdrawConformances,
} from "../../dist/runtime/abi.js";
import { typeFor } from "../../dist/runtime/reflection/unique-types.js";
import { indexConformances } from "../../dist/runtime/format/conformances.js";
import { writeSection } from "../../dist/runtime/format/section.js";
import { cacheStatistics, conforms, shareCache, witness, witnessFor } from "../../dist/runtime/index.js";
import { seededRandom } from "../support/random.js";

const CLASSES = 6;
const PROTOCOLS = 2;
const declared = (name) => ({ fields: [], declaration: { package: "", file: "model", path: [name] } });

function classNode(name, superclass) {
  return { record: { ...declared(name), kind: "class", binding: name, superclass } };
}

const protocolNode = (name, self) => ({
  record: { ...declared(name), kind: "object", isProtocol: true, typeArguments: [self] },
});

function register(name, records) {
  const payload = { module: name, records, index: indexConformances(records), foreignClasses: [] };
  const text = writeSection("conformances", { name, records: [] });
  const module = registerConformances({ text, url: undefined, needs: [], payload }, name);
  module.records.push(...records);
  return module;
}

/** Makes the instances of a class known, as implementing any protocol does. */
function declareClass(node, constructor) {
  const record = {
    form: "class",
    site: 0,
    type: node,
    protocol: protocolNode("Other", node),
    instances: { type: node },
  };
  provideClass(register(node.record.binding, [record]), 0, constructor);
}

/** A goal is one protocol for one class. Each has at most one rule, which lists the goals that it needs. */
function createWorld(name, random) {
  const classes = [];
  for (let i = 0; i < CLASSES; i++) {
    const parent = classes[random(CLASSES * 2)];
    const node = classNode(`${name}.C${i}`, parent?.node);
    const own = { node, parent, constructor: class extends (parent?.constructor ?? Object) {}, goals: [] };
    for (let p = 0; p < PROTOCOLS; p++) {
      own.goals.push({
        own,
        type: node,
        protocol: protocolNode(`${name}.P${p}`, node),
        above: parent?.goals[p],
      });
    }
    declareClass(node, own.constructor);
    classes.push(own);
  }
  return classes.flatMap(({ goals }) => goals);
}

/** For each goal that holds, the rule that answers it. */
function solve(goals) {
  const rules = new Set(goals.flatMap(({ rule }) => rule ?? []));
  const ruleFor = (goal) => goal && (rules.has(goal.rule) ? goal.rule : ruleFor(goal.above));
  for (let size; size !== rules.size;) {
    size = rules.size;
    for (const rule of rules) if (!rule.needs.every(ruleFor)) rules.delete(rule);
  }
  return ruleFor;
}

/** Whether a witness was made by this rule, from the right witnesses in turn. */
function isMadeBy(made, rule, ruleFor, seen = new Set()) {
  if (!made || !rule || seen.has(rule)) return made?.rule === rule;
  seen.add(rule);
  return (
    made.rule === rule && rule.needs.every((need, i) => isMadeBy(made.parts[i], ruleFor(need), ruleFor, seen))
  );
}

function run(name, seed) {
  const random = seededRandom(seed);
  const goals = createWorld(name, random);
  const pick = () => goals[random(goals.length)];
  const tally = { yes: 0, no: 0 };
  for (let step = 0; step < 40; step++) {
    const goal = pick();
    const moduleName = `${name}.${goals.indexOf(goal)}`;
    const rule = random(5) ? { needs: Array.from({ length: random(4) }, pick) } : undefined;
    goal.rule = rule;
    if (rule) {
      const conditions = rule.needs.map(({ type, protocol }) => ({ type, protocol, passed: true }));
      const record = {
        form: "function",
        site: 0,
        self: true,
        type: goal.type,
        protocol: goal.protocol,
        conditions,
      };
      provideWitness((...parts) => ({ rule, parts }), register(moduleName, [record]), 0);
    } else withdrawConformances(moduleName);

    const ruleFor = solve(goals);
    for (const asked of Array.from({ length: random(6) }, pick)) {
      const type = typeFor(asked.protocol);
      const made = random(2) ? witness(type) : witnessFor(new asked.own.constructor(), type);
      expect(isMadeBy(made, ruleFor(asked), ruleFor), `seed ${seed}, step ${step}`).toBe(true);
      tally[made ? "yes" : "no"]++;
    }
  }
  for (const [i, { type }] of goals.entries())
    [`${name}.${i}`, type.record.binding].forEach(withdrawConformances);
  return tally;
}

function expectAgreement(name, seeds) {
  const tallies = Array.from({ length: seeds }, (_, seed) => run(`${name}${seed}`, seed));
  for (const answer of ["yes", "no"])
    expect(tallies.reduce((sum, tally) => sum + tally[answer], 0)).toBeGreaterThan(seeds * 10);
}

// A thread cannot stop sharing its cache, and the table only fills, so these run in this order.
describe("in one thread", { shuffle: false }, () => {
  test("answers and witnesses follow the model through loads, replacements and withdrawals", () => {
    expectAgreement("alone", 150);
  });

  describe("that shares its cache", () => {
    beforeAll(() => void shareCache({ entries: 2000 }));

    test("a negative about a value's class does not hide a superclass that the value could not tell", () => {
      const animal = classNode("Animal");
      const dog = classNode("Dog", animal);
      class Dog {}
      declareClass(dog, Dog);
      const made = {};
      const record = {
        form: "witness",
        site: 0,
        self: true,
        type: animal,
        protocol: protocolNode("Show", animal),
      };
      provideWitness(made, register("animals", [record]), 0);
      const type = typeFor(protocolNode("Show", dog));
      expect(conforms(new Dog(), type)).toBe(false);
      expect(witness(type)).toBe(made);
    });

    test("answers follow the model before and after it is full", () => {
      expect(cacheStatistics().shared.full).toBe(false);
      expectAgreement("shared", 60);
      expect(cacheStatistics().shared.full).toBe(true);
      expect(cacheStatistics().shared.hits).toBeGreaterThan(0);
    });
  });
});
