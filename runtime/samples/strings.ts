// Strings that are likely to meet their tags. The caller checks, and asks again with a later `attempt`.
// Hosts and addresses come from those that are set aside for examples, so that no test reaches a real one.

import type { StringPattern, TypeRecord } from "../format/records.js";
import { cached } from "../model/cached.js";
import { countBounds, limitsOf } from "./bounds.js";
import { parsePattern } from "./pattern-parser.js";
import { textFrom } from "./pattern-text.js";
import type { Random } from "./random.js";

/** Can be pronounced, and so is easy to spot in a log. */
export const word = (random: Random, length = random.between(4, 8)): string =>
  Array.from({ length }, (_, i) => random.pick(i % 2 === 0 ? "bdfgklmnprstvz" : "aeiou")).join("");

const hex = (random: Random, length: number): string =>
  Array.from({ length }, () => random.between(0, 15).toString(16)).join("");

const SECONDS_AT_2020 = 1_577_836_800;
const SECONDS_IN_TEN_YEARS = 315_532_800;

export const sampleDate = (random: Random): Date =>
  new Date((SECONDS_AT_2020 + random.between(0, SECONDS_IN_TEN_YEARS)) * 1000);

/** `name` is a word, whose length the caller varies to meet a bound. */
const FORMAT_SAMPLES: Readonly<Record<string, (random: Random, name: string) => string>> = {
  date: (random) => sampleDate(random).toISOString().slice(0, 10),
  time: (random) => `${sampleDate(random).toISOString().slice(11, 19)}Z`,
  "date-time": (random) =>
    sampleDate(random)
      .toISOString()
      .replace(".000", random.pick(["", ".000"])),
  duration: (random) =>
    random.pick(["P#D", "PT#H", "PT#M", "P1DT#H"]).replace("#", `${random.between(1, 23)}`),
  email: (_, name) => `${name}@${name.length < 3 ? "a.test" : "example.com"}`,
  hostname: (_, name) => `${name.replace(/.{60}(?=.)/g, "$&.")}.${name.length < 3 ? "test" : "example.com"}`,
  ipv4: (random) => `${random.pick(["192.0.2", "198.51.100", "203.0.113"])}.${random.between(1, 254)}`,
  ipv6: (random) => `2001:db8::${hex(random, 4)}:${hex(random, 4)}`,
  uri: (_, name) => (name.length < 3 ? `urn:x:${name}` : `https://example.com/${name}`),
  "uri-reference": (_, name) => `/${name}`,
  uuid: (random) =>
    `${hex(random, 8)}-${hex(random, 4)}-4${hex(random, 3)}-a${hex(random, 3)}-${hex(random, 12)}`,
  "json-pointer": (_, name) => `/${name}`,
  regex: (_, name) => `^${name}$`,
};

function templateText(pattern: StringPattern, random: Random, name: () => string): string {
  if (pattern === "string") return name();
  if (typeof pattern === "string") return String(random.between(0, 10 ** Math.min(name().length, 15) - 1));
  if ("texts" in pattern)
    return pattern.texts
      .map((text, i) => (i > 0 ? templateText(pattern.holes[i - 1], random, name) : "") + text)
      .join("");
  const text = templateText(pattern.of, random, name);
  const end = pattern.casing.endsWith("case") ? text.length : 1;
  const head = text.slice(0, end);
  return (/^(Upper|Cap)/.test(pattern.casing) ? head.toUpperCase() : head.toLowerCase()) + text.slice(end);
}

const patternsOf = /* @__PURE__ */ cached((record: TypeRecord) =>
  limitsOf(record, "pattern").map((source) => parsePattern(String(source))),
);

/** The length of the shortest text that the tags allow, as far as it is evident. */
export const leastLengthOf = (record: TypeRecord): number =>
  Math.max(countBounds(record, "Length")[0], ...patternsOf(record).map(({ least }) => least));

export function sampleString(record: TypeRecord, random: Random, attempt: number): string {
  const [least, most] = countBounds(record, "Length");
  const isFirst = attempt === 0;
  const lengthFrom = (shortest: number, longest: number): number => {
    const high = Math.min(most, longest, Math.max(least, shortest) + (isFirst ? 8 : 24));
    return random.between(Math.min(high, Math.max(least, shortest)), high);
  };
  // Text around a word takes some of the length.
  const name = (): string =>
    word(
      random,
      isFirst ? undefined : random.between(Math.max(1, least - 30), Math.max(1, lengthFrom(1, Infinity))),
    );

  const makers = limitsOf(record, "format").map((format) => () => FORMAT_SAMPLES[format](random, name()));
  if (record.kind === "template") makers.push(() => templateText(record.pattern, random, name));
  const matches = patternsOf(record).map((pattern) => () => {
    const text = textFrom(pattern, lengthFrom(pattern.least, pattern.most), random, attempt < 2);
    if (attempt < 2 || random.chance()) return text;
    // A pattern with no anchor leaves room for more.
    const missing = Math.max(least - [...text].length, 0);
    const padding = word(random, missing || random.between(1, 6));
    return random.chance() ? text + padding : padding + text;
  });
  makers.push(...matches);
  if (matches.length > 1)
    makers.push(() =>
      random
        .shuffled(matches)
        .map((make) => make())
        .join(""),
    );
  if (makers.length > 0) return makers[attempt % makers.length]();
  return word(random, lengthFrom(attempt < 3 ? 4 : 0, Infinity));
}
