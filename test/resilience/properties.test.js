// Random types are changed at random, and each build reads the other's bytes. SEED chooses other types.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { diff, openFiles } from "typeglass/inspector";
import { expect, test } from "vitest";
import { buildSource } from "../inspector/support/builds.js";
import { seededRandom } from "../support/random.js";
import { read, Refused } from "./model.js";
import { generator, sourceOf } from "./random-types.js";
import { codecSource, ENGINES, IMPORTS } from "./support.js";

const { root, change, valueOf } = generator(seededRandom(Number(process.env.SEED ?? 17)));
const olds = Array.from({ length: 100 }, root);

async function buildAll(types, version) {
  const codecs = types.map((_, i) => codecSource(`Root${i}`));
  const sources = types.map((type, i) => sourceOf(`Root${i}`, type));
  const out = await buildSource(
    `${IMPORTS}\n${sources.join("\n")}\nexport const codecs = [${codecs.join(",\n")}];`,
    {
      "package.json": { name: "app", type: "module", version },
    },
  );
  return { out, types, sources, ...(await import(pathToFileURL(join(out, "main.js")).href)) };
}

const older = await buildAll(olds, "1.0.0");
const newer = await buildAll(
  olds.map((type) => change(type)),
  "2.0.0",
);

const REFUSED = "refused";

function outcomeOf(action, isRefusal) {
  try {
    return action();
  } catch (error) {
    if (isRefusal(error)) return REFUSED;
    throw error;
  }
}

const trials = [
  ["stored", older, newer],
  ["readers", newer, older],
].flatMap(([victim, writer, reader]) =>
  olds.map((_, i) => {
    const values = Array.from({ length: 40 }, () => valueOf(writer.types[i]));
    const expected = values.map((value) =>
      outcomeOf(
        () => read(value, writer.types[i], reader.types[i]),
        (error) => error instanceof Refused,
      ),
    );
    return {
      victim,
      writer,
      reader,
      i,
      values,
      expected,
      story: `${writer.sources[i]}\n\nread as\n\n${reader.sources[i]}`,
    };
  }),
);

test.each(ENGINES)("both directions agree with the model of the table (%s)", (engine) => {
  const disagreements = trials.flatMap(({ writer, reader, i, values, expected, story }) =>
    values.flatMap((value, n) => {
      const bytes = writer.codecs[i][engine].encode(value);
      const found = outcomeOf(
        () => reader.codecs[i][engine].decode(bytes),
        ({ name, path }) => name === "DecodeError" && path.length > 0,
      );
      return isDeepStrictEqual(found, expected[n])
        ? []
        : `${story}\n${inspect({ value, found, expected: expected[n] }, { depth: 9 })}`;
    }),
  );
  expect(disagreements.toSorted((a, b) => a.length - b.length)[0]).toBeUndefined();

  const outcomes = trials.flatMap(({ values, expected }) =>
    expected.map((each, n) =>
      each === REFUSED ? each : isDeepStrictEqual(each, values[n]) ? "same" : "converted",
    ),
  );
  for (const kind of [REFUSED, "same", "converted"])
    expect(outcomes.filter((each) => each === kind).length).toBeGreaterThan(500);
});

test("diff calls a change safe only if every value was read, and seldom cries wolf", async () => {
  const { types, problems } = await diff(openFiles(older.out), openFiles(newer.out));
  expect(problems).toEqual([]);
  const judged = trials.map(({ victim, i, expected, story }) => {
    const entry = types.find(({ name }) => name === `Root${i}`);
    return {
      story,
      isChanged: entry !== undefined,
      isSafe: !entry?.breaks.includes(victim),
      isRead: !expected.includes(REFUSED),
    };
  });
  expect(judged.find(({ isSafe, isRead }) => isSafe && !isRead)?.story).toBeUndefined();
  expect(judged.filter(({ isChanged, isSafe }) => isChanged && isSafe).length).toBeGreaterThan(30);
  const unsafe = judged.filter(({ isSafe }) => !isSafe);
  // Forty values do not reach every corner of a large type.
  expect(unsafe.filter(({ isRead }) => isRead).length).toBeLessThan(unsafe.length / 10);
});
