import type { Amount, Heap, HeapTypeReport, Population, TypeName } from "../../../heap/heap-report.js";
import {
  byteSize,
  choiceLabel,
  counted,
  grouped,
  signed,
  typeLabel,
  unmatchedLabel,
} from "../../../wording.js";
import { type Child, element, facts, note, section, separated, table } from "../dom.js";
import type { Model } from "../model.js";
import { type Tile, treemap } from "../pictures/treemap.js";
import { addressOf, typeLink } from "../types/type-text.js";

const MOST_TILES = 60;

const bytesOf = (amounts: readonly Amount[]): number => amounts.reduce((sum, { bytes }) => sum + bytes, 0);

function nameOfType(model: Model, type: TypeName): Child {
  const node = model.nodeMangledAs(type.mangledName);
  return element(
    "code",
    { title: type.declaredIn },
    node ? typeLink(node, typeLabel(type)) : typeLabel(type),
  );
}

/** The whole heap as one bar, so that the share which the tiles show is plain. */
function shareBar({ types, ambiguous, unmatched }: Heap): Child {
  const ofKinds = (...kinds: string[]) => unmatched.filter(({ kind }) => kinds.includes(kind));
  const parts = [
    ["declared", "declared types", bytesOf(types)],
    ["ambiguous", "ambiguous", bytesOf(ambiguous)],
    ["unmatched", "objects with no record", bytesOf(ofKinds("object", "class"))],
    ["builtin", "strings, arrays and other built-ins", bytesOf(ofKinds("builtin"))],
    ["engine", "the engine's own", bytesOf(ofKinds("engine"))],
  ] as const;
  const shown = parts.filter(([, , bytes]) => bytes > 0);
  const pieces = shown.map(([tone, , bytes]) => {
    const piece = element("i", tone);
    piece.style.flexGrow = String(bytes);
    return piece;
  });
  return [
    element("div", { class: "shares", "aria-hidden": "true" }, pieces),
    element(
      "ul",
      "legend",
      shown.map(([tone, label, bytes]) =>
        element("li", {}, element("i", `swatch ${tone}`), element("b", {}, byteSize(bytes)), ` ${label}`),
      ),
    ),
  ];
}

function picture(model: Model, { types, ambiguous, unmatched }: Heap): Child {
  const tileOf = (tone: string, label: string, { count, bytes }: Amount, href?: string): Tile => {
    const figures = `${byteSize(bytes)}, ${counted(count, "object")}`;
    const attributes = { class: `tile ${tone}`, title: `${label}\n${figures}`, href };
    return {
      size: bytes,
      content: element(
        href ? "a" : "div",
        attributes,
        element("div", {}, element("code", {}, label), element("small", {}, figures)),
      ),
    };
  };
  const addressFor = ({ mangledName }: TypeName): string | undefined => {
    const node = model.nodeMangledAs(mangledName);
    return node && addressOf(node);
  };
  const known = [
    ...types.map((each) => ({
      ...each,
      make: () => tileOf("declared", typeLabel(each), each, addressFor(each)),
    })),
    ...ambiguous.map((each) => ({ ...each, make: () => tileOf("ambiguous", choiceLabel(each), each) })),
  ];
  const others = unmatched
    .filter(({ kind }) => kind === "object" || kind === "class")
    .map((each) => ({ ...each, make: () => tileOf("unmatched", unmatchedLabel(each), each) }));
  const all = (bytesOf(known) > 0 ? known : others)
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes);
  const rest = all.slice(MOST_TILES);
  const restAmount = { count: rest.reduce((sum, { count }) => sum + count, 0), bytes: bytesOf(rest) };
  const tiles = [
    ...all.slice(0, MOST_TILES).map(({ make }) => make()),
    ...(rest.length > 0 ? [tileOf("engine", `${grouped(rest.length)} more`, restAmount)] : []),
  ];
  const aspect = Math.min(1180, Math.max(320, (document.querySelector("main")?.clientWidth ?? 0) - 40)) / 340;
  return (
    tiles.length > 0 &&
    element("div", { class: "treemap", role: "group", "aria-label": "Bytes by type" }, treemap(tiles, aspect))
  );
}

function detailsOf({ cases = [], paths = [] }: Pick<HeapTypeReport, "cases" | "paths">): Child {
  const pathLines = paths.map(({ path, count, growth }) =>
    element(
      "li",
      {},
      element("span", "faint", `${grouped(count)}${growth ? ` (${signed(growth, grouped)})` : ""} `),
      element("code", {}, path),
    ),
  );
  return [
    cases.length > 0 &&
      element(
        "div",
        "faint",
        cases
          .slice(0, 12)
          .map(({ name, count }) => `${name}: ${grouped(count)}`)
          .join(", "),
      ),
    paths.length > 0 &&
      element(
        "details",
        {},
        element("summary", {}, "What keeps it alive"),
        element("ul", "paths", pathLines),
      ),
  ];
}

export function heapPage(model: Model, heap: Heap): Child {
  const { source, since, total, types, images, ambiguous, unmatched } = heap;
  const growthTitles = since === undefined ? [] : ["#New objects", "#New bytes"];
  const figuresOf = ({ count, bytes, growth }: Heap["total"]): string[] => [
    ...(growth ? [signed(growth.count, grouped), signed(growth.bytes, byteSize)] : []),
    grouped(count),
    byteSize(bytes),
  ];
  const populations = <Entry extends Population>(
    title: string,
    entries: readonly Entry[],
    labelOf: (entry: Entry) => Child,
  ): Child =>
    table(
      [title, ...growthTitles, "#Objects", "#Bytes", "#Retained"],
      entries,
      (entry) => [labelOf(entry), ...figuresOf(entry), byteSize(entry.retained)],
      "figures",
    );
  const totals = facts([
    ["Objects", grouped(total.count)],
    ["Bytes", byteSize(total.bytes)],
    ...(total.growth ? [["Growth", signed(total.growth.bytes, byteSize) || "none"] as const] : []),
  ]);
  totals.classList.add("totals");
  return [
    element("h1", {}, "Heap"),
    note(`From ${source}${since === undefined ? "" : `, compared with ${since}`}.`),
    totals,
    shareBar(heap),
    section("Bytes by type", picture(model, heap)),
    types.length > 0 &&
      section(
        "Declared types",
        note("Bytes are the objects' own. Retained bytes add all that only one of them keeps alive."),
        populations("Type", types, (type) => [nameOfType(model, type), detailsOf(type)]),
      ),
    images.length > 0 &&
      section(
        "Images",
        table(
          ["Image", ...growthTitles, "#Objects", "#Bytes"],
          images,
          (image) => [element("code", {}, model.labelOf(image)), ...figuresOf(image)],
          "figures",
        ),
      ),
    ambiguous.length > 0 &&
      section(
        "Ambiguous",
        note("Neither their keys, their values nor what holds them tells these types apart."),
        populations("May be", ambiguous, ({ candidates }) => [
          separated(
            candidates.slice(0, 12).map((each) => nameOfType(model, each)),
            " or ",
          ),
          candidates.length > 12 && ` or ${grouped(candidates.length - 12)} more`,
        ]),
      ),
    section(
      "Unmatched",
      populations("What", unmatched, (each) => element("code", {}, unmatchedLabel(each))),
    ),
  ];
}
