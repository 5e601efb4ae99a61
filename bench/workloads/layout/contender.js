// One codec on one set of messages. Each has a thread, and so a heap, of its own: most of the time of decoding goes
// to the garbage collector, and on a shared heap each contender would pay for the garbage of the one before.

import { deepStrictEqual } from "node:assert";
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { Packr } from "msgpackr";

const { bundle, subject, name } = workerData;
const { commandCodec, makeCommands, eventCodec, isEvent } = await import(
  `data:text/javascript;base64,${Buffer.from(bundle).toString("base64")}`
);

function msgpackr(options) {
  const packr = new Packr({ useRecords: true, ...options });
  return { encode: (value) => packr.pack(value), decode: (bytes) => packr.unpack(bytes) };
}

/** Undeclared keys are dropped first, so that every contender carries the same data. */
function webhookPayloads() {
  const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
  const valid = events.flatMap((event) => event.examples).filter(isEvent);
  return valid.map((event) => JSON.parse(JSON.stringify(eventCodec.decode(eventCodec.encode(event)))));
}

const { encode, decode } = {
  typeglass: subject === "commands" ? commandCodec : eventCodec,
  JSON: { encode: (value) => JSON.stringify(value), decode: (text) => JSON.parse(text) },
  "msgpackr with records": msgpackr(),
  // Both ends then know the keys in advance, as they do with typeglass.
  "msgpackr with shared structures": msgpackr({ structures: [], maxSharedStructures: 4096 }),
}[name];

const messages = subject === "commands" ? [makeCommands(100_000)] : webhookPayloads();
// msgpackr hands out slices of one buffer.
const encoded = messages.map(encode).map((each) => (typeof each === "string" ? each : Buffer.from(each)));

const kept = [];
const jobs = {
  encode: () => messages.every((message) => encode(message)),
  decode: () => encoded.every((bytes) => decode(bytes)),
  keep: () => encoded.every((bytes, i) => (kept[i] = decode(bytes))),
  verify() {
    encoded.forEach((bytes, i) => deepStrictEqual(decode(bytes), messages[i]));
    return { count: messages.length, size: encoded.reduce((sum, each) => sum + Buffer.byteLength(each), 0) };
  },
};

parentPort.on("message", ({ job, calls }) => {
  let result;
  for (let i = 0; i < calls; i++) result = jobs[job]();
  parentPort.postMessage(result);
});
