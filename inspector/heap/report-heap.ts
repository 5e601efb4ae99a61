import { defined } from "../reports/defined.js";
import type { Group, Records, Tally } from "./census.js";
import type { Amount, Heap, PathReport, Population } from "./heap-report.js";

interface Findings extends Records {
  readonly source: string;
  readonly since: string | undefined;
  readonly later: readonly Group[];
  readonly earlier: readonly Group[] | undefined;
  pathsFor(group: Group): PathReport[] | undefined;
}

const NONE = { count: 0, bytes: 0, retained: 0 };

const sumOf = (amounts: readonly Tally[]): Amount =>
  amounts.reduce((sum, { count, bytes }) => ({ count: sum.count + count, bytes: sum.bytes + bytes }), {
    count: 0,
    bytes: 0,
  });

const largestFirst = (a: Amount & { growth?: Amount }, b: Amount & { growth?: Amount }): number =>
  (b.growth ?? b).bytes - (a.growth ?? a).bytes || b.bytes - a.bytes;

export function reportHeap({ source, since, program, names, later, earlier, pathsFor }: Findings): Heap {
  const before = new Map(earlier?.map((group) => [group.key, group]));
  const present = new Set(later.map(({ key }) => key));
  const gone = (earlier ?? [])
    .filter(({ key }) => !present.has(key))
    .map((group): Group => ({ ...group, ...NONE, cases: new Map() }));
  const groups = [...later, ...gone].filter(({ key, count }) => count > 0 || before.get(key)?.count);

  const populationOf = ({ key, count, bytes, retained }: Group): Population => {
    const old = before.get(key) ?? NONE;
    const growth = earlier && {
      count: count - old.count,
      bytes: bytes - old.bytes,
      retained: retained - old.retained,
    };
    return defined({ count, bytes, retained, growth });
  };
  const totalOf = (parts: readonly Population[]): Heap["total"] =>
    defined({ ...sumOf(parts), growth: earlier && sumOf(parts.map(({ growth }) => growth ?? NONE)) });

  const types = groups
    .filter((group) => group.types.length === 1)
    .map((group) => {
      const cases = [...group.cases].map(([name, tally]) => ({ name, ...tally })).sort(largestFirst);
      return defined({
        ...names.describe(group.types[0]),
        image: names.imageOf(group.types[0]),
        ...populationOf(group),
        cases: cases.length > 0 ? cases : undefined,
        paths: pathsFor(group),
      });
    })
    .sort(largestFirst);
  return defined({
    source,
    since,
    total: totalOf(groups.map(populationOf)),
    types,
    images: [...new Set(types.map(({ image }) => image))]
      .map((file) => ({ file, ...totalOf(types.filter(({ image }) => image === file)) }))
      .sort(largestFirst),
    ambiguous: groups
      .filter((group) => group.types.length > 1)
      .map((group) => ({
        candidates: group.types
          .map((type) => names.describe(type))
          .sort((a, b) => (a.name < b.name ? -1 : 1)),
        ...populationOf(group),
      }))
      .sort(largestFirst),
    unmatched: groups
      .flatMap((group) =>
        group.unmatched
          ? [defined({ ...group.unmatched, ...populationOf(group), paths: pathsFor(group) })]
          : [],
      )
      .sort(largestFirst),
    problems: program.problems,
  });
}
