// Which type some stored bytes are to be read as.

import { isMarkedResilient } from "../../runtime/format/derived/resilient.js";
import { mangle, MANGLED_PREFIX } from "../../runtime/format/names/mangle.js";
import { PRIMITIVE_KINDS, type TypeNode } from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { InspectorError } from "../problem.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { isNamed, nameOf } from "../records/names.js";
import type { Program } from "../records/program.js";
import { shortened, someOf } from "../wording.js";

const everyNode = (program: Program): TypeNode[] => [
  ...program.allNodes(),
  ...PRIMITIVE_KINDS.map(primitiveNode),
];

/** Those that the build saw being stored come first, and cost nothing to find. */
export function recordedTypeWith(program: Program, fingerprint: string): TypeNode | undefined {
  const recorded = [...program.allRecords("encodings"), ...program.allRecords("layouts")];
  return recorded.find((record) => record.fingerprint === fingerprint)?.type;
}

/** A generic function may have encoded any type that it was given, so every one is tried. */
export function typeWithFingerprint(program: Program, fingerprint: string): TypeNode | undefined {
  const recorded = recordedTypeWith(program, fingerprint);
  if (recorded) return recorded;
  const nodes = everyNode(program);
  return [...nodes.filter(isNamed), ...nodes.filter((node) => !isNamed(node))].find(
    (node) => paidFingerprintOf(node, program.budget) === fingerprint,
  );
}

/** Whether the program writes or reads a type of this name in resilient bytes. */
export function isStoredResilient(program: Program, node: TypeNode): boolean {
  const recorded = program.allRecords("encodings").flatMap(({ type, resilient }) => (resilient ? type : []));
  const marked = program.allNodes().filter(isMarkedResilient);
  return [...recorded, ...marked].some((each) => program.budget.paid(nameOf(each)) === nameOf(node));
}

const compact = (name: string): string => name.replace(/\s/g, "");

/** By its printed or its mangled name. Among several shapes, `preferred` is the fingerprint that decides. */
export function typeNamed(program: Program, name: string, preferred?: string): TypeNode {
  const { budget } = program;
  const nodes = everyNode(program);
  const spell = name.startsWith(MANGLED_PREFIX) ? mangle : nameOf;
  const found = nodes.filter((node) => compact(budget.paid(spell(node))) === compact(name));
  const shapes = new Map(found.toReversed().map((node) => [paidFingerprintOf(node, budget), node]));
  const chosen = shapes.size === 1 ? found[0] : shapes.get(preferred ?? "");
  if (chosen) return chosen;
  if (shapes.size > 1) {
    const names = [...shapes.values()].map((node) => `'${shortened(mangle(node), 200)}'`);
    throw new InspectorError(
      "no-type",
      `${shapes.size} types are called ${name}. Give one of ${someOf(names)}.`,
    );
  }
  const names = [...new Set(nodes.filter(isNamed).map(nameOf))];
  const similar = names.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
  const hint = names.length > 0 ? ` They have ${someOf(similar.length > 0 ? similar : names)}.` : "";
  throw new InspectorError("no-type", `the images have no type called ${name}.${hint}`);
}
