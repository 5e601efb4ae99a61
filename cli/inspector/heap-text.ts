import type { Amount, Heap, PathReport, Population } from "../../inspector/heap/heap-report.js";
import {
  byteSize,
  choiceLabel,
  counted,
  grouped,
  signed,
  typeLabel,
  unmatchedLabel,
} from "../../inspector/wording.js";
import { block, indented } from "./output.js";

type Row = readonly [
  label: string,
  amount: Amount & Partial<Omit<Population, "growth">> & { growth?: Amount },
];

const MOST_TYPES = 30;
const MOST_OTHERS = 12;

/** The label comes last, since it may be of any length. */
function tableOf(heading: string, all: readonly Row[][], most: number, hasGrowth: boolean): string[] {
  const entries = hasGrowth ? all.filter(([[, { growth }]]) => growth?.count || growth?.bytes) : all;
  if (entries.length === 0) return [];
  const cellsOf = ([label, { count, bytes, retained, growth }]: Row): string[] => [
    ...(hasGrowth ? [signed(growth?.count ?? 0, grouped), signed(growth?.bytes ?? 0, byteSize)] : []),
    grouped(count),
    byteSize(bytes),
    retained === undefined ? "" : byteSize(retained),
    label,
  ];
  const titles = [...(hasGrowth ? ["+objects", "+bytes"] : []), "objects", "bytes", "retained", heading];
  const lines = [titles, ...entries.slice(0, most).flat().map(cellsOf)].map((cells) =>
    cells.map((cell, i) => (i < cells.length - 1 ? cell.padStart(10) : ` ${cell}`)).join(" "),
  );
  const rest =
    entries.length > most
      ? [
          `${" ".repeat(11 * (titles.length - 1))} and ${grouped(entries.length - most)} more, which --format json lists`,
        ]
      : [];
  return ["", ...lines, ...rest];
}

const pathLines = (name: string, paths: readonly PathReport[] = []): string[] =>
  block(
    `what keeps ${name} alive`,
    paths.flatMap(({ path, count, growth, example }) => [
      `${grouped(count)}${growth ? ` (${signed(growth, grouped)})` : ""}  ${path}`,
      ...indented(example && example !== path ? [`such as ${example}`] : []),
    ]),
  );

/** With `isOneType`, only the entries that have paths are listed. */
export function heapLines(heap: Heap, isOneType: boolean): string[] {
  const { source, since, total, images, ambiguous } = heap;
  const [types, unmatched] = [
    heap.types.filter(({ paths }) => paths || !isOneType),
    heap.unmatched.filter(({ paths }) => paths || !isOneType),
  ];
  const table = (heading: string, entries: readonly Row[][], most = MOST_OTHERS) =>
    tableOf(heading, entries, most, since !== undefined);
  const isNamesake = (name: string): boolean => types.filter((type) => type.name === name).length > 1;
  const typeRows = types.map((type, i): Row[] => [
    [
      typeLabel(type) +
        (i < MOST_TYPES && type.declaredIn && isNamesake(type.name) ? `  (${type.declaredIn})` : ""),
      type,
    ],
    ...(type.cases ?? []).slice(0, MOST_OTHERS).map((each): Row => [`  case ${each.name}`, each]),
  ]);
  const change = total.growth
    ? ` (${signed(total.growth.bytes, byteSize) || "no change"} since ${since})`
    : "";
  return [
    `${source}: ${counted(total.count, "object")}, ${byteSize(total.bytes)}${change}`,
    ...(heap.types.length + ambiguous.length > 0
      ? []
      : [
          "",
          'No object has a known type. Name the build with --image; with "sidecar": true it has records of every type that it checks.',
        ]),
    ...table("type", typeRows, MOST_TYPES),
    ...(isOneType
      ? []
      : table(
          "image",
          images.map((image) => [[image.file, image]]),
        )),
    ...(isOneType
      ? []
      : table(
          "ambiguous",
          ambiguous.map((each) => [[choiceLabel(each), each]]),
        )),
    ...table(
      "unmatched",
      unmatched.map((each) => [[unmatchedLabel(each), each]]),
    ),
    ...[...types, ...unmatched].flatMap((each) => pathLines(typeLabel(each), each.paths)),
  ];
}
