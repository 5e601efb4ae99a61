import type {
  CacheEntryReport,
  CacheReport,
  SharedCacheReport,
  Snapshot,
} from "../../inspector/process/snapshot-report.js";
import { valueLines } from "../../inspector/values/value-lines.js";
import { byteSize, counted, shortened, STATUS_NOTES } from "../../inspector/wording.js";
import { imageListLines } from "./dump-text.js";
import { block, columns } from "./output.js";

function entryCells({
  type,
  protocol,
  conforms,
  hits,
  status,
  declaredIn,
  line,
}: CacheEntryReport): string[] {
  const place = declaredIn && line ? `${declaredIn}:${line}` : (declaredIn ?? "");
  return [
    type,
    protocol,
    conforms ? "yes" : "no (negative)",
    counted(hits, "hit"),
    [place, STATUS_NOTES[status]].filter(Boolean).join("; "),
  ];
}

function cacheLines({ hits, misses, invalidations, entries }: CacheReport): string[] {
  const totals = [
    counted(hits, "hit"),
    counted(misses, "miss", "misses"),
    counted(invalidations, "invalidation"),
  ];
  const busiestFirst = entries.toSorted((a, b) => b.hits - a.hits);
  return block(
    `cached answers  (${totals.join(", ")})`,
    entries.length > 0 ? columns(busiestFirst.map(entryCells)) : ["none"],
  );
}

function sharedLines({
  threads,
  images,
  entries,
  negatives,
  bytes,
  size,
  full,
}: SharedCacheReport): string[] {
  const facts = `${counted(entries, "entry", "entries")}, ${negatives} negative, ${byteSize(bytes)} of ${byteSize(size)}`;
  return block(`shared cache  (${facts}${full ? ", full" : ""})`, [
    ...columns(
      threads.map(({ number, modules, answers, isInspected }) => [
        `thread ${number}`,
        counted(modules, "module"),
        counted(answers, "answer"),
        isInspected ? "(this one)" : "",
      ]),
    ),
    ...images.map((url) => `image ${url}`),
  ]);
}

export function snapshotLines(snapshot: Snapshot): string[] {
  const { address, target, cache, sharedCache, instantiations, globals } = snapshot;
  return [
    `${target.type} ${target.url || target.title} at ${address}`,
    ...block("images", imageListLines(snapshot)),
    ...(cache ? cacheLines(cache) : []),
    ...(sharedCache ? sharedLines(sharedCache) : []),
    ...block(
      "instantiated generics",
      instantiations.map(({ name }) => shortened(name, 160)),
    ),
    ...block("globals", globals.flatMap(valueLines)),
  ];
}
