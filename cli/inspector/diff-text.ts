import type { Break, Difference, Refusal, TypeDifference } from "../../inspector/diff/diff-report.js";
import { counted, grouped, shortened, someOf } from "../../inspector/wording.js";
import { block, columns, indented } from "./output.js";

const MOST_AFFECTED = 20;

const VICTIMS: Record<Break, string> = { readers: "readers", writers: "writers", stored: "stored bytes" };

const MEANINGS: Record<Break, string> = {
  readers: "old code may refuse what the new build makes or stores",
  writers: "the new build may refuse what old code makes",
  stored: "what the old build stored cannot be read as the new type",
};

const verdict = (breaks: readonly Break[]): string =>
  breaks.length > 0 ? `breaks ${breaks.map((each) => VICTIMS[each]).join(", ")}` : "compatible";

const brief = (name: string): string => shortened(name, 80);

function changedLines({
  name,
  declaredIn,
  breaks,
  changes,
  through,
  fingerprints,
  resilient,
  bytes,
}: TypeDifference): string[] {
  const isUnstored =
    fingerprints?.old !== fingerprints?.new && !breaks.includes("stored") && !resilient && !bytes;
  return [
    `${brief(name)}: ${verdict(breaks)}${declaredIn ? `  (${declaredIn})` : ""}`,
    ...indented([
      ...columns(
        changes.map((each) => [`${each.path && `${each.path}: `}${each.description}`, verdict(each.breaks)]),
      ),
      ...(through.length > 0 ? [`also through ${someOf(through.map(brief))}`] : []),
      ...(isUnstored ? ["its binary shape changed, which matters only if it is stored (see --stored)"] : []),
    ]),
  ];
}

function bytesLines({ name, bytes }: TypeDifference): string[] {
  const lines = (heading: string, refusals: readonly Refusal[] = []): string[] =>
    refusals.length > 0
      ? [heading, ...indented(refusals.map(({ path, reason }) => (path && `${path}: `) + reason))]
      : [];
  return [
    ...lines(`${brief(name)}: the new build may refuse the old one's bytes`, bytes?.oldToNew),
    ...lines(`${brief(name)}: the old build may refuse the new one's bytes`, bytes?.newToOld),
  ];
}

function affectedLines(types: readonly TypeDifference[]): string[] {
  const weight = ({ breaks }: TypeDifference): number => breaks.length + (breaks.includes("stored") ? 3 : 0);
  const shown = types.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_AFFECTED);
  return [
    ...columns(
      shown.map(({ name, breaks, through }) => [
        brief(name),
        verdict(breaks),
        through.length > 0 ? `through ${someOf(through.map(brief), 3)}` : "",
      ]),
    ),
    ...(types.length > shown.length
      ? [`and ${grouped(types.length - shown.length)} more; --format json lists all`]
      : []),
  ];
}

export function diffLines({ types, unchanged }: Difference): string[] {
  if (types.length === 0) return [`No changes in ${counted(unchanged, "type")}.`];
  const having = (status: TypeDifference["status"]) => types.filter((type) => type.status === status);
  const lone = ({ name, breaks }: TypeDifference): string =>
    brief(name) + (breaks.length > 0 ? `: ${verdict(breaks)}` : "");
  const victims = (Object.keys(VICTIMS) as Break[]).filter((each) =>
    types.some(({ breaks }) => breaks.includes(each)),
  );
  const counts = (["changed", "affected", "removed", "added"] as const).map(
    (status) => `${grouped(having(status).length)} ${status}`,
  );
  return [
    ...block("changed", having("changed").flatMap(changedLines)),
    ...block("affected", affectedLines(having("affected"))),
    ...block("removed", having("removed").map(lone)),
    ...block("added", having("added").map(lone)),
    ...block("bytes", types.flatMap(bytesLines)),
    "",
    `${counts.join(", ")}, ${grouped(unchanged)} unchanged.${victims.length > 0 ? "" : " Nothing breaks."}`,
    ...victims.map((each) => `Breaks ${VICTIMS[each]}: ${MEANINGS[each]}.`),
  ].slice(1);
}
