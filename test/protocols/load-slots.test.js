import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listLoad, unlistLoad } from "../../dist/runtime/conformance/shared/load-slots.js";
import { createTableBuffer, openTable } from "../../dist/runtime/conformance/shared/table.js";
import { readTable } from "../../dist/runtime/format/shared-table/contents.js";
import { readLoads, SLOT } from "../../dist/runtime/format/shared-table/load-slots.js";
import { HEADER } from "../../dist/runtime/format/shared-table/layout.js";
import { seededRandom } from "../support/random.js";
import { stepped } from "./support/stepper.js";

const loadsIn = (table) => readLoads(table.read, table.layout);

/** Each owner replaces its image again and again, so a reader must always find exactly one of each. */
function simulate(seed, read = loadsIn) {
  const random = seededRandom(seed);
  const table = openTable(createTableBuffer(10));
  const owners = ["a", "b"].map((name) => ({ name, version: 0, listing: listLoad(table, `${name}0`, [0]) }));
  const replacer = (owner) => () => ({
    operation(view) {
      const next = owner.version + 1;
      const listing = listLoad(view, `${owner.name}${next}`, [next], owner.listing.family);
      unlistLoad(view, owner.listing);
      return listing;
    },
    finished: (listing) => Object.assign(owner, { listing, version: owner.version + 1 }),
  });
  const reader = () => {
    const least = owners.map(({ version }) => version);
    return {
      operation: (view) => read({ layout: view.layout, read: view.read }),
      finished(loads) {
        const sorted = loads.toSorted((a, b) => a.family - b.family);
        expect(sorted.map(({ url }) => url[0])).toEqual(["a", "b"]);
        for (const [i, { url, keys }] of sorted.entries()) {
          expect(keys).toEqual([+url.slice(1)]);
          expect(keys[0]).toBeGreaterThanOrEqual(least[i]);
        }
      },
    };
  };
  const kinds = [...owners.map(replacer), reader, reader];
  const running = [];
  while (owners[0].version < 12) {
    const actor = random(kinds.length);
    for (let burst = 1 + random(random(3) ? 6 : 60); burst > 0; burst--) {
      const task = (running[actor] ??= kinds[actor]());
      task.run ??= stepped(table, task.operation);
      if (!task.run.step()) continue;
      task.finished(task.run.result);
      running[actor] = undefined;
    }
  }
  return table.read(HEADER.imageBytes, 4) / (SLOT.size + 128);
}

test("no interleaving shows a reader both images of a replacement, neither, or half of one", () => {
  for (let seed = 0; seed < 40; seed++) expect(simulate(seed)).toBeLessThanOrEqual(6);
});

test("the same test fails when a reader does not notice a replacement", () => {
  const blind = ({ read, layout }) =>
    readLoads((offset, width) => (offset === HEADER.slotChanges ? 0 : read(offset, width)), layout);
  expect(() => {
    for (let seed = 0; seed < 40; seed++) simulate(seed, blind);
  }).toThrow(/to deeply equal/);
});

test("a writer that stops for good at any step holds up no other", () => {
  for (let steps = 1, isDone = false; !isDone; steps++) {
    const table = openTable(createTableBuffer(10));
    unlistLoad(table, listLoad(table, "gone", []));
    const run = stepped(table, (view) => listLoad(view, "stopped", [1]));
    for (let step = 0; step < steps; step++) isDone = run.step();
    listLoad(table, "next", [2]);
    expect(
      loadsIn(table)
        .map(({ url }) => url)
        .join(),
    ).toMatch(isDone ? /^stopped,next$/ : /^(stopped,)?next$/);
  }
});

test("the room of unloaded images of any size is used again", () => {
  const table = openTable(createTableBuffer(1000));
  const random = seededRandom(1);
  const listings = [];
  for (let round = 0; round < 3000; round++) {
    listings.push(
      listLoad(
        table,
        "u".repeat(random(300)),
        Array.from({ length: random(100) }, () => round),
      ),
    );
    if (listings.length > 3) unlistLoad(table, listings.splice(random(4), 1)[0]);
  }
  expect(readTable(table.read, table.buffer.byteLength)).toMatchObject({
    full: false,
    images: { length: 3 },
  });
});

test("a flipped bit in a slot's contents is refused, and so is a list that loops", () => {
  const table = openTable(createTableBuffer(10));
  const { offset } = listLoad(table, "file:///é.js", [1, 2]);
  const read = (bytes) => () => readTable(openTable(bytes.buffer).read, bytes.length);
  for (let byte = SLOT.family; byte < SLOT.size + 8 + Buffer.byteLength("file:///é.js"); byte++) {
    const copy = new Uint8Array(table.buffer.slice(0));
    copy[offset + byte] ^= 1 << (byte % 8);
    expect(read(copy), `byte ${byte}`).toThrow(/damaged/);
  }
  table.write(offset + SLOT.previous, 4, offset);
  expect(read(new Uint8Array(table.buffer))).toThrow(/a loop/);
});

test("a frozen table's slots still read", () => {
  const frozen = readFileSync(
    new URL("../../fixtures/protocols/frozen/v1-table-with-slots.bin", import.meta.url),
  );
  const bytes = new Uint8Array(new SharedArrayBuffer(frozen.length));
  bytes.set(frozen);
  expect(loadsIn(openTable(bytes.buffer))).toMatchObject([
    { url: "file:///kept.js", keys: [1, 2] },
    { url: "file:///é.js", keys: [5] },
  ]);
});
