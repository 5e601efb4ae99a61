import { expect, test } from "vitest";
import {
  announceAbsence,
  announceImage,
  isKnownAbsent,
} from "../../dist/runtime/conformance/shared/announcements.js";
import {
  addEntry,
  createTableBuffer,
  findEntries,
  openTable,
} from "../../dist/runtime/conformance/shared/table.js";
import { readTable } from "../../dist/runtime/format/shared-table/contents.js";
import {
  ENTRY,
  entryOffset,
  HEADER,
  IMAGES_START,
  tableKey,
} from "../../dist/runtime/format/shared-table/layout.js";
import { attachCache, shareCache } from "../../dist/runtime/index.js";
import { seededRandom } from "../support/random.js";

const keyOf = (number) => tableKey("P", String(number));
const contentsOf = (table) => readTable(table.read, table.buffer.byteLength);

function tableWith(count, capacity = count) {
  const table = openTable(createTableBuffer(capacity + 2));
  const offers = Array.from({ length: count }, (_, record) => ({ key: keyOf(record), record }));
  return { table, image: announceImage(table, "id", "file:///é.js", offers) };
}

test.each([
  [150, 1],
  [3000, 2],
  [50_000, 4],
])("%i entries are found through indices of %i bytes", (count, indexWidth) => {
  const { table, image } = tableWith(count);
  expect(contentsOf(table)).toMatchObject({
    indexWidth,
    full: false,
    images: [{ id: "id", url: "file:///é.js" }],
  });
  const values = Array.from({ length: count }, (_, i) => findEntries(table, keyOf(i)));
  expect(values.every(([only, other], i) => !other && only.image === image && only.value === i)).toBe(true);
  expect(findEntries(table, keyOf(count))).toEqual([]);
});

test("an outgrown index is left as it was, for readers that are still in it", () => {
  const { table, image } = tableWith(10, 1000);
  const { start, slots } = table.layout.indices[0];
  const before = new Uint8Array(table.buffer).slice(start, start + slots);
  for (let i = 10; i < 1000; i++) addEntry(table, { key: keyOf(i), image, value: i });
  expect(new Uint8Array(table.buffer).slice(start, start + slots)).toEqual(before);
});

test("a load ends every negative, and one can be stamped again in place", () => {
  const { table } = tableWith(1, 20);
  expect(announceAbsence(table, keyOf(0), [keyOf(0)])).toBe(false);
  announceAbsence(table, keyOf(7), [keyOf(7)]);
  expect(isKnownAbsent(table, keyOf(7))).toBe(true);
  announceImage(table, "other", "", []);
  expect(isKnownAbsent(table, keyOf(7))).toBe(false);
  announceAbsence(table, keyOf(7), [keyOf(7)]);
  expect(isKnownAbsent(table, keyOf(7))).toBe(true);
  expect(findEntries(table, keyOf(7))).toHaveLength(1);
});

test("a full table never claims an absence", () => {
  const { table } = tableWith(40, 10);
  expect(contentsOf(table)).toMatchObject({ full: true, images: [{ status: 0 }] });
  expect(announceAbsence(table, keyOf(39), [keyOf(39)])).toBe(false);
  expect(isKnownAbsent(table, keyOf(39))).toBe(false);
});

test.each([undefined, null, "buffer", {}, new ArrayBuffer(4096), new Int32Array(new SharedArrayBuffer(64))])(
  "attachCache refuses what is not a SharedArrayBuffer: %o",
  (value) => expect(() => attachCache(value)).toThrow(/needs the SharedArrayBuffer that shareCache/),
);

test.each([0, 3, 1001, 65_536])(
  "attachCache refuses a foreign buffer of %i bytes, and leaves it alone",
  (size) => {
    const bytes = new Uint8Array(new SharedArrayBuffer(size)).fill(7);
    expect(() => attachCache(bytes.buffer)).toThrow(/not a shared cache/);
    expect(bytes.every((byte) => byte === 7)).toBe(true);
  },
);

test("attachCache names both versions", () => {
  const { table } = tableWith(5);
  table.write(HEADER.version, 4, 9);
  expect(() => attachCache(table.buffer)).toThrow(/version 9, but this copy reads version 1/);
});

test("attachCache refuses a truncated copy", () => {
  const { table } = tableWith(5);
  const short = new Uint8Array(new SharedArrayBuffer(1000));
  short.set(new Uint8Array(table.buffer, 0, 1000));
  expect(() => attachCache(short.buffer)).toThrow(/damaged/);
});

test("attachCache refuses any flipped bit in an entry or an image's texts", () => {
  const { table } = tableWith(20);
  const random = seededRandom(1);
  const entries = [entryOffset(table.layout, 1), 22 * ENTRY.size];
  const url = [IMAGES_START, 8 + Buffer.byteLength("file:///é.js")];
  for (let round = 0; round < 400; round++) {
    const [start, length] = round % 2 ? entries : url;
    const copy = new Uint8Array(table.buffer.slice(0));
    copy[start + random(length)] ^= 1 << random(8);
    expect(() => attachCache(copy.buffer)).toThrow(/damaged/);
  }
});

test("damage anywhere is refused, or changes no answer", () => {
  const { table, image } = tableWith(20);
  const random = seededRandom(2);
  const { imagesEnd, entriesStart } = table.layout;
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    const copy = new Uint8Array(table.buffer.slice(0));
    const offset = round % 2 ? random(IMAGES_START + 64) : imagesEnd + random(entriesStart - imagesEnd);
    copy[offset] = random(2) ? 0 : random(256);
    const damaged = openTable(copy.buffer);
    try {
      contentsOf(damaged);
    } catch (error) {
      expect(error.message).toMatch(/^typeglass: /);
      refused++;
      continue;
    }
    for (let i = 0; i < 20; i++)
      expect(findEntries(damaged, keyOf(i))[0], `${offset}`).toMatchObject({ image, value: i });
  }
  expect(refused).toBeGreaterThan(500);
});

test("a thread shares one table, however often it asks", () => {
  expect(() => shareCache({ entries: 0.5 })).toThrow(/whole number/);
  const buffer = shareCache({ entries: 100 });
  expect(shareCache()).toBe(buffer);
  attachCache(structuredClone(buffer));
  expect(() => attachCache(buffer.slice(0))).toThrow(/already shares another cache/);
});
