import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { InspectorError, withinStack } from "../problem.js";
import type { Reader } from "../reader.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { editionKeyOf } from "../records/graph-checks.js";
import { nameOf, placeOf } from "../records/names.js";
import { Program } from "../records/program.js";
import { defined } from "../reports/types.js";
import { buildOf } from "./build.js";
import { compareTypes } from "./changes.js";
import { Compatibility } from "./compatibility.js";
import type { Break, Difference, TypeDifference } from "./diff-report.js";
import { pairTypes } from "./pairing.js";
import type { Edit } from "./walk.js";

export interface DiffOptions {
  /** Types that are stored although the build did not see it, as through a generic function. `*` stands for anything. */
  readonly stored?: readonly string[];
}

interface Pair {
  readonly older: TypeNode;
  readonly newer: TypeNode;
  readonly edits: Edit[];
  readonly mentions: readonly TypeNode[];
}

const breaksFrom = (readers?: boolean, writers?: boolean, stored?: boolean): Break[] =>
  (["readers", "writers", "stored"] as const).filter((_, i) => [readers, writers, stored][i]);

function compareBuilds(oldProgram: Program, newProgram: Program, { stored = [] }: DiffOptions) {
  const [before, after] = [buildOf(oldProgram, stored), buildOf(newProgram, stored)];
  for (const name of stored) {
    if (name.includes("*") || [...before.stored.keys()].some((node) => nameOf(node) === name)) continue;
    throw new InspectorError(
      "no-type",
      `the old build has no type called ${name}. typeglass dump lists its types.`,
    );
  }
  const { budget } = oldProgram;
  for (const { text } of newProgram.decodedSections) budget.allowFor(text.length);
  const pairing = pairTypes([...before.types.values()], [...after.types.values()]);
  const partners = new Map(pairing.pairs.map(([older, newer]) => [editionKeyOf(older), editionKeyOf(newer)]));
  const compatibility = new Compatibility(budget);
  const arePaired = (older: TypeNode, newer: TypeNode) =>
    partners.get(editionKeyOf(older)) === editionKeyOf(newer);

  const pairs = new Map<TypeNode, Pair>();
  const holders = new Map(pairing.pairs.map(([older]) => [older, [] as TypeNode[]]));
  for (const [older, newer] of pairing.pairs) {
    const { edits, mentions: met } = compareTypes(older, newer, { compatibility, budget, arePaired });
    const mentions = [...new Set([...met].map((node) => before.types.get(editionKeyOf(node)) as TypeNode))];
    pairs.set(older, { older, newer, edits, mentions });
    for (const mention of mentions) holders.get(mention)?.push(older);
  }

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
  // Whatever the walk has no words for must still be reported, if it keeps a value out.
  const described = reachableFrom(
    [...pairs.keys()].filter((node) => pairs.get(node)?.edits.length),
    (node) => holders.get(node) ?? [],
  );
  for (const { older, newer, edits } of pairs.values()) {
    if (described.has(older) || (compatibility.fits(older, newer) && compatibility.fits(newer, older)))
      continue;
    edits.push({ path: "", description: "definition changed", widens: true, narrows: true });
  }
  const edited = [...pairs.values()].filter(({ edits }) => edits.length > 0).map(({ older }) => older);
  const touched = reachableFrom(
    [...edited, ...lost.filter((node) => pairs.has(node))],
    (node) => holders.get(node) ?? [],
  );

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
      breaks: breaksFrom(readers, writers, bytes),
      changes: edits.map(({ path, description, widens, narrows, reshapes }) => ({
        path,
        description,
        breaks: breaksFrom(readers && widens, writers && narrows, bytes && reshapes),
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
        breaks: breaksFrom(false, false, isLost(node)),
        changes: [],
        through: [],
      });

  const types = [
    ...[...touched].map((node) => reportPair(pairs.get(node) as Pair)),
    ...pairing.removed.map(reportLone("removed")),
    ...pairing.added.map(reportLone("added")),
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
