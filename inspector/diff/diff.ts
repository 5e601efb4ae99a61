import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { InspectorError, withinStack } from "../problem.js";
import type { Reader } from "../reader.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { nameOf, placeOf } from "../records/names.js";
import { Program } from "../records/program.js";
import { defined } from "../reports/defined.js";
import { buildOf, nodesCalled } from "./build.js";
import { Compatibility } from "./compatibility.js";
import type { Break, Difference, TypeDifference } from "./diff-report.js";
import { comparePairs, editedIn, type Pair } from "./type-pairs.js";

export interface DiffOptions {
  /** Types that are stored although the build did not see it, as through a generic function. `*` stands for anything. */
  readonly stored?: readonly string[];
}

const breaksIn = (verdicts: Partial<Record<Break, boolean>>): Break[] =>
  (["readers", "writers", "stored"] as const).filter((name) => verdicts[name]);

function checkStoredNames(names: readonly string[], program: Program): void {
  for (const name of names) {
    if (nodesCalled(name, program).length > 0) continue;
    throw new InspectorError(
      "no-type",
      `the old build has no type called ${name}. typeglass dump lists its types.`,
    );
  }
}

function compareBuilds(oldProgram: Program, newProgram: Program, { stored = [] }: DiffOptions) {
  const [before, after] = [buildOf(oldProgram, stored), buildOf(newProgram, stored)];
  checkStoredNames(stored, oldProgram);
  const { budget } = oldProgram;
  for (const { text } of newProgram.decodedSections) budget.allowFor(text.length);
  const compatibility = new Compatibility(budget);
  const { pairs, removed, added, withHolders } = comparePairs(before, after, compatibility, budget);

  // A build that keeps the old shape under another name, to migrate from, can still read the old bytes.
  const readable = new Set(after.stored.values());
  const fingerprintsOf = ({ older, newer }: Pair) => ({
    old: before.stored.get(older) ?? paidFingerprintOf(older, budget),
    new: after.stored.get(newer) ?? paidFingerprintOf(newer, budget),
  });
  const isLost = (node: TypeNode): boolean => {
    const [fingerprint, pair] = [before.stored.get(node), pairs.get(node)];
    return (
      fingerprint !== undefined &&
      !readable.has(fingerprint) &&
      !(pair && fingerprintsOf(pair).new === fingerprint)
    );
  };
  const lost = [...before.stored.keys()].filter(isLost);
  const inLostBytes = reachableFrom(lost, (node) => pairs.get(node)?.mentions ?? []);
  const touched = withHolders([...editedIn(pairs), ...lost.filter((node) => pairs.has(node))]);

  const headOf = (node: TypeNode) => ({
    name: budget.paid(nameOf(node)),
    declaredIn: placeOf(node) || undefined,
  });
  const reportPair = (pair: Pair): TypeDifference => {
    const { older, newer, edits, mentions } = pair;
    const [readers, writers] = [!compatibility.fits(newer, older), !compatibility.fits(older, newer)];
    const fingerprints = edits.length > 0 || before.stored.has(older) ? fingerprintsOf(pair) : undefined;
    const bytes = inLostBytes.has(older) && fingerprints?.old !== fingerprints?.new;
    return defined({
      ...headOf(newer),
      status: edits.length > 0 ? "changed" : "affected",
      breaks: breaksIn({ readers, writers, stored: bytes }),
      changes: edits.map(({ path, description, widens, narrows, reshapes }) => ({
        path,
        description,
        breaks: breaksIn({
          readers: readers && widens,
          writers: writers && narrows,
          stored: bytes && reshapes,
        }),
      })),
      through: mentions
        .filter((node) => node !== older && touched.has(node))
        .map((node) => budget.paid(nameOf(node))),
      fingerprints,
    });
  };
  const reportLone =
    (status: "added" | "removed") =>
    (node: TypeNode): TypeDifference =>
      defined({
        ...headOf(node),
        status,
        breaks: breaksIn({ stored: isLost(node) }),
        changes: [],
        through: [],
      });

  const types = [
    ...[...touched].map((node) => reportPair(pairs.get(node) as Pair)),
    ...removed.map(reportLone("removed")),
    ...added.map(reportLone("added")),
  ].sort((a, b) => (a.name < b.name ? -1 : +(a.name > b.name)));
  return {
    types,
    unchanged: pairs.size - touched.size,
    breaking: types.some(({ breaks }) => breaks.length > 0),
  };
}

/** Which types differ between two builds, and what that breaks. */
export async function diff(older: Reader, newer: Reader, options: DiffOptions = {}): Promise<Difference> {
  const programs = [new Program(await older.read()), new Program(await newer.read())] as const;
  const result = withinStack(() => compareBuilds(...programs, options));
  return { ...result, problems: programs.flatMap(({ problems }) => problems) };
}
