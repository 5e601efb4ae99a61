// Mutates the frozen sections. Most mutants get a fresh checksum, or they would never reach the checks behind it.

import { readFileSync } from "node:fs";
import { scanSections } from "../../../dist/inspector/files/scan.js";
import { readHeader, readPayload, writeSection } from "../../../dist/runtime/format/section.js";
import { seededRandom } from "../../support/random.js";
import { exercise } from "./exercise.js";

const [seed, rounds] = process.argv.slice(2).map(Number);
const random = seededRandom(seed);
const pick = (list) => list[random(list.length)];

const file = readFileSync(
  new URL("../../../fixtures/inspector/format-1/sections.txt", import.meta.url),
  "utf8",
);
const originals = file.match(/@typeglass:[^"]+/g);

const readerOf = (text) => ({
  source: "fuzz",
  read: async () => ({
    images: [{ file: "fuzz.js", sections: scanSections(Buffer.from(text, "latin1")) }],
    problems: [],
  }),
});

const placesIn = (owner) =>
  Object.keys(owner).flatMap((key) => [
    [owner, key],
    ...(typeof owner[key] === "object" && owner[key] ? placesIn(owner[key]) : []),
  ]);

const everyPlace = originals.flatMap((text) => placesIn(readPayload(text)));
const ODD_VALUES = [
  0,
  1,
  2,
  3,
  -1,
  1e9,
  2 ** 53,
  0.5,
  "",
  "0.0",
  "1.0",
  "never",
  "unknown",
  "__proto__",
  "ff".repeat(40),
  true,
  null,
  [],
  {},
  [0, 0],
  ["1"],
];
const KINDS = [
  "union",
  "enum",
  "intersection",
  "tuple",
  "array",
  "map",
  "set",
  "class",
  "object",
  "bigint",
  "number",
];

function mutateRecords(payload) {
  const [owner, key] = pick(placesIn(payload)) ?? [payload, "records"];
  const [donor, donorKey] =
    pick(random(2) ? everyPlace.filter(([, each]) => each === key) : everyPlace) ?? pick(everyPlace);
  const graft = structuredClone(donor[donorKey]);
  pick([
    () => (owner[key] = structuredClone(pick(ODD_VALUES))),
    () => (owner[key] = graft),
    () => (owner[key] = graft),
    () => (owner[donorKey] = graft),
    () => (owner[key] = key === "kind" ? pick(KINDS) : random(5)),
    () => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]),
    () => (owner[pick(["exactOf", "refines", "superclass", "key"])] = random(3)),
  ])();
}

/** Sections are named by their content, so those that need a changed one are rewritten too. */
function withMutatedRecords() {
  const victim = random(originals.length);
  const renamed = new Map();
  const texts = originals.map((text, i) => {
    const { kind, id } = readHeader(text);
    const payload = readPayload(text);
    payload.needs &&= payload.needs.map((need) => renamed.get(need) ?? need);
    for (let left = i === victim ? 1 + random(2) : 0; left > 0; left--) mutateRecords(payload);
    const rewritten = writeSection(kind, payload);
    renamed.set(id, readHeader(rewritten).id);
    return rewritten;
  });
  return texts.map((text) => `"${text}"`).join();
}

function withMutatedBytes() {
  const at = random(file.length);
  return pick([
    () => file.slice(0, at),
    () => file.slice(0, at) + String.fromCharCode(random(256)) + file.slice(at + 1),
    () => file.slice(0, at) + file.slice(random(file.length)),
    () => file.slice(0, at) + file.slice(at).replace(":1:", `:${random(99)}:`),
  ])();
}

const fingerprints = file.match(/(?<=~fingerprint~:~)\w+/g);
const randomBytes = () =>
  Buffer.from(Array.from({ length: random(40) }, () => (random(2) ? random(4) : random(256))));

const outcomes = {};
for (let round = 0; round < rounds; round++) {
  const text = random(5) ? withMutatedRecords() : withMutatedBytes();
  const encoded = Buffer.concat([Buffer.from(`01${pick(fingerprints)}00`, "hex"), randomBytes()]);
  try {
    for (const code of await exercise(readerOf(text), readerOf(file), [
      [encoded],
      [randomBytes(), pick(["Command", "Point", "Tier"])],
    ])) {
      outcomes[code] = (outcomes[code] ?? 0) + 1;
    }
  } catch (error) {
    throw new Error(`Round ${round} failed.`, { cause: error });
  }
}
console.log(JSON.stringify(outcomes));
