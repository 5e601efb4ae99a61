import { termOf } from "../../../../runtime/format/conformance-patterns.js";
import type { TypeNode } from "../../../../runtime/format/records.js";
import type { KeyedEntry } from "../../../process/conformances/cache.js";
import type { CacheReport, SharedCacheReport, Snapshot } from "../../../process/snapshot-report.js";
import { valueLines } from "../../../values/value-lines.js";
import { byteSize, grouped, STATUS_NOTES } from "../../../wording.js";
import { badge, type Child, element, facts, note, section, table } from "../dom.js";
import type { Model } from "../model.js";
import { typeLink } from "../types/type-text.js";

function cacheSection(
  model: Model,
  { hits, misses, invalidations, entries }: CacheReport,
  named: (name: string, key?: string) => Child,
): Child {
  return section(
    "Cached answers",
    facts([
      ["Hits", grouped(hits)],
      ["Misses", grouped(misses)],
      ["Invalidations", grouped(invalidations)],
    ]),
    table(
      ["Type", "Protocol", "Answer", "Image", "#Hits"],
      [...(entries as readonly KeyedEntry[])].sort((a, b) => b.hits - a.hits),
      (entry) => [
        named(entry.type, entry.typeKey),
        named(entry.protocol, entry.protocolKey),
        [
          entry.conforms ? badge("conforms", "good") : badge("does not conform", "bad"),
          STATUS_NOTES[entry.status] && badge(STATUS_NOTES[entry.status], "warn"),
        ],
        entry.image && model.labelOf({ file: entry.image }),
        grouped(entry.hits),
      ],
    ),
  );
}

function sharedSection({ threads, entries, negatives, bytes, size, full }: SharedCacheReport): Child {
  return section(
    "Shared cache",
    facts([
      ["Entries", grouped(entries)],
      ["Negative", grouped(negatives)],
      ["In use", `${byteSize(bytes)} of ${byteSize(size)}${full ? " (full)" : ""}`],
    ]),
    table(["Thread", "#Modules", "#Answers"], threads, ({ number, isInspected, modules, answers }) => [
      [`${number} `, isInspected && badge("inspected", "accent")],
      grouped(modules),
      grouped(answers),
    ]),
  );
}

export function processPage(model: Model, snapshot: Snapshot): Child {
  const { address, target, cache, sharedCache, instantiations, globals } = snapshot;
  // Two files may each declare a type of one name, so a link goes by identity.
  const types = new Map(model.types.map((node) => [termOf(node).key, node]));
  const linked = (name: string, node: TypeNode | undefined): Child =>
    element("code", {}, node ? typeLink(node, name) : name);
  const named = (name: string, key = ""): Child => linked(name, types.get(key));
  return [
    element("h1", {}, "Process"),
    note(`A snapshot of the ${target.type} target at ${address}.`),
    cache
      ? cacheSection(model, cache, named)
      : note("It has not used protocols, so it has no cached answers."),
    sharedCache && sharedSection(sharedCache),
    instantiations.length > 0 &&
      section(
        "Instantiated generics",
        table(["Type"], instantiations, ({ name, mangledName = "" }) => [
          linked(name, model.nodeMangledAs(mangledName)),
        ]),
      ),
    globals.length > 0 &&
      section(
        "Globals",
        globals.map((value) => element("pre", "card scroller", valueLines(value).join("\n"))),
      ),
  ];
}
