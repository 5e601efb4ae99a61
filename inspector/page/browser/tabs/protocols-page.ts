import { termOf } from "../../../../runtime/format/conformance-patterns.js";
import type { TypeNode } from "../../../../runtime/format/records.js";
import type { StoredImage } from "../../../reader.js";
import { associatedTypesOf, protocolNameOf, type StoredConformance } from "../../../reports/conformances.js";
import { printAvailability } from "../../../wording.js";
import { badge, type Child, element, note, section, table } from "../dom.js";
import { byName, type Model } from "../model.js";
import { typeLink, typeText } from "../types/type-text.js";

/** More columns than this go into another table. */
const MOST_COLUMNS = 8;

function mannerOf({ inherited, distance, form, conditions = [] }: StoredConformance): string {
  if (inherited) return "inherited";
  if (distance) return "implied";
  if (form === "class") return "implements";
  return conditions.length > 0 ? "conditional" : "witness";
}

export function conformanceDetails(record: StoredConformance): Child {
  const { conditions = [], availability = [], module, line } = record;
  return [
    badge(`✓ ${mannerOf(record)}`, "good"),
    element(
      "span",
      { class: "faint", title: module },
      ` ${module.split("/").at(-1)}${line ? `:${line}` : ""}`,
    ),
    conditions.map(({ type, protocol }) =>
      element("div", {}, "where ", typeText(type), ": ", typeText(protocol)),
    ),
    associatedTypesOf(record).map(([name, type]) =>
      element("div", {}, element("code", {}, `${name} = `), typeText(type)),
    ),
    availability.map((each) => element("div", {}, badge(printAvailability(each)))),
  ];
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

const headOf = ({ protocol }: StoredConformance): string => termOf(protocol).head;

function matrix(columns: readonly StoredConformance[][]): Child {
  const rows = groupBy(columns.flat(), ({ type }) => termOf(type).key).sort(([a], [b]) =>
    byName(a.type, b.type),
  );
  const title = (protocol: TypeNode): Child =>
    element("code", {}, typeLink(protocol, protocolNameOf(protocol)));
  return table(
    ["Type", ...columns.map(([{ protocol }]) => title(protocol))],
    rows,
    (records) => [
      typeText(records[0].type),
      ...columns.map(([first]) => {
        const own = records.filter((record) => headOf(record) === headOf(first));
        return own.length > 0
          ? own.map((record) => element("div", {}, conformanceDetails(record)))
          : element("span", "faint", "–");
      }),
    ],
    "matrix",
  );
}

function imageSection(model: Model, image: StoredImage): Child {
  const columns = groupBy(model.program.recordsIn(image, "conformances"), headOf).sort(([a], [b]) =>
    byName(a.protocol, b.protocol),
  );
  const tables = Array.from({ length: Math.ceil(columns.length / MOST_COLUMNS) }, (_, i) =>
    matrix(columns.slice(i * MOST_COLUMNS, (i + 1) * MOST_COLUMNS)),
  );
  return columns.length > 0 && section(element("code", {}, model.labelOf(image)), tables);
}

export function protocolsPage(model: Model): Child {
  const sections = model.program.images.map((image) => imageSection(model, image)).filter(Boolean);
  return [
    element("h1", {}, "Protocols"),
    sections.length > 0
      ? [
          note(
            "Which types conform to which protocols, by the image that declares it. A conformance counts once its image has loaded.",
          ),
          sections,
        ]
      : note(
          "No image declares a conformance. Tag an interface @protocol, and implement it or call conform().",
        ),
  ];
}
