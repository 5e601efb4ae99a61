import type { TypeNode } from "../../runtime/format/records.js";
import { InspectorError, withinStack } from "../problem.js";
import type { Reader } from "../reader.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { nameOf, placeOf } from "../records/names.js";
import { Program } from "../records/program.js";
import { defined } from "../reports/defined.js";
import { buildOf, nodesCalled } from "./build.js";
import { compareStoredBytes } from "./bytes/stored-bytes.js";
import { Compatibility } from "./compatibility.js";
import type { Break, Difference, Refusal, TypeDifference } from "./diff-report.js";
import { comparePairs, editedIn, type Pair } from "./type-pairs.js";
import type { Edit } from "./walk.js";

export interface DiffOptions {
  /** Types that are stored although the build did not see it, as through a generic function. `*` stands for anything. */
  readonly stored?: readonly string[];
}

const breaksIn = (verdicts: Partial<Record<Break, boolean>>): Break[] =>
  (["readers", "writers", "stored"] as const).filter((name) => verdicts[name]);

/** Whether a refusal lies at or below an edit. The path of a refusal does not name the cases that it passes. */
function explains(
  { path, widens = false, narrows = false, isHarmless }: Edit,
  refusal: Refusal,
  isOldToNew: boolean,
): boolean {
  if (isHarmless || (widens !== narrows && narrows !== isOldToNew)) return false;
  const place = path.replace(/\(.*?\)(?=[.[(]|$)/g, "").replace(/^\./, "");
  const rest = refusal.path.startsWith(place) ? refusal.path.slice(place.length) : undefined;
  return rest === "" || ((widens || narrows) && place !== "" && /^[.[]/.test(rest ?? ""));
}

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
  const typePairs = comparePairs(before, after, compatibility, budget);
  const { pairs, removed, added, withHolders } = typePairs;
  const { oldToNew, newToOld, isOnlyResilient } = compareStoredBytes(before, after, typePairs, budget);
  const refused = [...oldToNew.refusals.keys(), ...newToOld.refusals.keys()];
  const touched = withHolders([...editedIn(pairs), ...refused.filter((node) => pairs.has(node))]);

  const fingerprintsOf = ({ older, newer }: Pair) => ({
    old: before.stored.get(older)?.fingerprint ?? paidFingerprintOf(older, budget),
    new: after.stored.get(newer)?.fingerprint ?? paidFingerprintOf(newer, budget),
  });
  const headOf = (node: TypeNode) => ({
    name: budget.paid(nameOf(node)),
    declaredIn: placeOf(node) || undefined,
  });
  const bytesOf = (older: TypeNode): TypeDifference["bytes"] => {
    const [forward, back] = [oldToNew.refusals.get(older), newToOld.refusals.get(older)];
    return (forward ?? back) && { oldToNew: forward ?? [], newToOld: back ?? [] };
  };

  const reportPair = (pair: Pair): TypeDifference => {
    const { older, newer, edits, mentions } = pair;
    const isResilient = isOnlyResilient(older);
    const readers = !isResilient && !compatibility.fits(newer, older);
    const writers = !isResilient && !compatibility.fits(older, newer);
    const [forward, back] = [oldToNew, newToOld].map((direction) => {
      const [isPlainCause, causes] = [direction.isPlainCause(pair), direction.resilientCauses(pair)];
      return {
        isRefused: isPlainCause || causes.length > 0 || direction.refusals.has(older),
        isCausedBy: (edit: Edit) =>
          (isPlainCause && edit.reshapes) ||
          causes.some((cause) => explains(edit, cause, direction === oldToNew)),
      };
    });
    return defined({
      ...headOf(newer),
      status: edits.length > 0 ? "changed" : "affected",
      breaks: breaksIn({
        readers: readers || back.isRefused,
        writers: writers || (isResilient && forward.isRefused),
        stored: forward.isRefused,
      }),
      changes: edits.map((edit) => ({
        path: edit.path,
        description: edit.description,
        breaks: breaksIn({
          readers: (readers && edit.widens) || back.isCausedBy(edit),
          writers: (writers && edit.narrows) || (isResilient && forward.isCausedBy(edit)),
          stored: forward.isCausedBy(edit),
        }),
      })),
      through: mentions
        .filter((node) => node !== older && touched.has(node))
        .map((node) => budget.paid(nameOf(node))),
      fingerprints: edits.length > 0 || before.stored.has(older) ? fingerprintsOf(pair) : undefined,
      resilient: isResilient || undefined,
      bytes: bytesOf(older),
    });
  };
  const reportLone =
    (status: "added" | "removed") =>
    (node: TypeNode): TypeDifference =>
      defined({
        ...headOf(node),
        status,
        breaks: breaksIn({ stored: oldToNew.refusals.has(node) }),
        changes: [],
        through: [],
        bytes: bytesOf(node),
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
