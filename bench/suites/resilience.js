// All three subjects go through one copy of the runtime before any is timed, as the types of a real program would.

import { deepStrictEqual, throws } from "node:assert";
import { createRequire } from "node:module";
import { measure } from "../support/measure.js";
import { times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";
import { avscFor, protobufjsFor } from "../workloads/resilience/schemas.js";

const COUNT = 1000;
const OPTIONS = { rounds: 61, sliceMilliseconds: 5, warmMilliseconds: 150 };

const versioned = (name) => `${name} ${createRequire(import.meta.url)(`${name}/package.json`).version}`;

const user = (i) => ({
  id: 10_000 + i,
  name: `${["Ada", "Grace", "Edsger", "Barbara"][i % 4]} ${(i * 7919).toString(36)}`,
  email: `user${i}@example.com`,
  active: i % 3 > 0,
  score: i * 1.25 + 0.5,
  role: ["admin", "member", "guest"][i % 3],
});

const order = (i) => ({
  id: i,
  customer: user(i),
  lines: Array.from({ length: 1 + (i % 4) }, (_, n) => ({
    sku: `SKU-${i * 5 + n}`,
    quantity: 1 + n,
    price: 9.99 + n,
  })),
  ...(i % 5 === 0 && { note: "Leave it at the door" }),
});

const sample = (i) => ({ sensor: 1 + (i % 300), x: i / 8 + 0.5, y: -i / 4 - 1, z: 9.75, quality: i % 100 });

/** Each has a field that every codec must give back. */
const SUBJECTS = {
  User: { words: "users of six fields", make: user, probe: (each) => each.email },
  Order: { words: "nested orders", make: order, probe: (each) => each.lines.at(-1).sku },
  Sample: { words: "samples of five numbers", make: sample, probe: (each) => each.y },
};

function equalShapeRows(words, values, { plain, resilient }) {
  const [plainBytes, bytes] = [plain.encode(values), resilient.encode(values)];
  deepStrictEqual(resilient.decode(bytes), values);
  const time = measure(
    {
      encode: () => resilient.encode(values),
      plainEncode: () => plain.encode(values),
      decode: () => resilient.decode(bytes),
      plainDecode: () => plain.decode(plainBytes),
    },
    OPTIONS,
  );
  const [encode, decode, size] = [
    time.encode / time.plainEncode,
    time.decode / time.plainDecode,
    bytes.length / plainBytes.length,
  ];
  return {
    work: `1,000 ${words}, equal shapes, against plain`,
    measured: `\`encode\` ${times(encode)} the time, \`decode\` ${times(decode)}; ${times(size)} the bytes`,
    target: "at most 1.1× and 1.05×",
    met: encode <= 1.1 && decode <= 1.1 && size <= 1.05,
  };
}

function changedShapeRow(work, jobs) {
  const time = measure(jobs, OPTIONS);
  const [protobufjs, avsc] = [time.protobufjs / time.typeglass, time.avsc / time.typeglass];
  return {
    work,
    measured: `${times(protobufjs)} the speed of ${versioned("protobufjs")}, ${times(avsc)} that of ${versioned("avsc")}`,
    target: "at least 1× protobufjs",
    met: protobufjs >= 1,
  };
}

function laterJobs(name, value, bytes, decodeLater) {
  const jobs = {
    typeglass: () => decodeLater(bytes),
    protobufjs: protobufjsFor(name, value).decodeLater,
    avsc: avscFor(name, value).decodeLater,
  };
  const probed = (found) => [found].flat().map(SUBJECTS[name].probe);
  for (const job of Object.values(jobs)) deepStrictEqual(probed(job()), probed(value));
  for (let i = 0; i < 200; i++) jobs.typeglass();
  return jobs;
}

function refusalRow({ resilient, decodeLater }, values) {
  const bytes = resilient.encode(values);
  const cut = bytes.subarray(0, -1);
  throws(() => decodeLater(cut), { name: "DecodeError" });
  const refuse = () => {
    try {
      return decodeLater(cut);
    } catch (error) {
      return error;
    }
  };
  const time = measure({ refuse, accept: () => decodeLater(bytes) }, OPTIONS);
  const ratio = time.refuse / time.accept;
  return {
    work: "Refusing 1,000 nested orders at their last byte, changed shapes",
    measured: `${times(ratio)} the time of reading them`,
    target: "at most 2×",
    met: ratio <= 2,
  };
}

export default async function suite() {
  const { codecs, oneUser } = await loadWorkload("resilience/codecs.ts");
  const subjects = Object.entries(SUBJECTS).map(([name, { words, make }]) => {
    const [values, codec] = [Array.from({ length: COUNT }, (_, i) => make(i)), codecs[name]];
    return {
      words,
      values,
      codec,
      jobs: laterJobs(name, values, codec.resilient.encode(values), codec.decodeLater),
    };
  });
  const one = user(42);
  const [bytes, json] = [oneUser.encode(one), Buffer.byteLength(JSON.stringify(one))];
  const peers = [protobufjsFor, avscFor].map((peer) => peer("User", one).bytes.length);
  return [
    ...subjects.map(({ words, values, codec }) => equalShapeRows(words, values, codec)),
    ...subjects.map(({ words, jobs }) =>
      changedShapeRow(`\`decode\` of 1,000 ${words}, changed shapes`, jobs),
    ),
    changedShapeRow(
      "`decode` of one user, changed shapes",
      laterJobs("User", one, bytes, oneUser.decodeLater),
    ),
    refusalRow(codecs.Order, subjects[1].values),
    {
      work: "Size of one user",
      measured: `${bytes.length} bytes; JSON ${json}, protobufjs ${peers[0]}, avsc ${peers[1]}`,
      target: "less than JSON",
      met: bytes.length < json,
    },
  ];
}
