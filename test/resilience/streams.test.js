import { once } from "node:events";
import { connect, createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { thrownBy } from "../layout/engines.js";
import { importProject } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import { ENGINES } from "./support.js";

const functions = (type, argument) => `{
  encoder: () => streamEncoder<${type}>(${argument}),
  decoder: (options?: StreamOptions) => streamDecoder<${type}>(options, ${argument}),
  encodeAll: (values: any) => encodeStream<${type}>(values, ${argument}),
  decodeAll: (chunks: any) => decodeStream<${type}>(chunks, undefined, ${argument}),
}`;
const engines = (type) =>
  `{ specialised: ${functions(type, "")}, closures: ${functions(type, `typeOf<${type}>()`)} }`;

const built = await importProject({
  "main.ts": `import { decode, decodeStream, encode, encodeStream, streamDecoder, streamEncoder, typeOf } from "typeglass";
    import type { Resilient, StreamOptions, u8 } from "typeglass";
    interface Older { text: string; level: number; data?: Uint8Array }
    interface Newer { level: u8; /** @formerly text */ line: string; /** @default "app" */ source: string }
    export const older = ${engines("Older")};
    export const newer = ${engines("Resilient<Newer>")};
    export const message = { encode: (value: Older) => encode<Resilient<Older>>(value), decode: (bytes: Uint8Array) => decode<Resilient<Older>>(bytes) };`,
});

const values = Array.from({ length: 40 }, (_, level) => ({
  text: "é".repeat(level * level * 3),
  level,
  ...(level % 3 === 0 && { data: new Uint8Array(level).fill(level) }),
}));
const converted = values.map(({ text, level }) => ({ level, line: text, source: "app" }));

async function collected(source) {
  const all = [];
  for await (const each of source) all.push(each);
  return all;
}

describe.each(ENGINES)("%s", (engine) => {
  const [older, newer] = [built.older[engine], built.newer[engine]];
  const chunksOf = (list, { encode } = older.encoder()) => list.map(encode);
  const whole = Buffer.concat(chunksOf(values));

  test("the description is sent once", () => {
    const [first, second] = chunksOf([values[1], values[1]]);
    expect(second.length).toBeLessThan(first.length - 15);
    expect(first.subarray(-second.length)).toEqual(second);
  });

  test.each([1, 2, 7, 5000, 1e6])(
    "chunks of up to %i bytes, from a buffer that is used again, give the same values",
    (most) => {
      const [random, reused] = [seededRandom(most), Buffer.alloc(most)];
      const [same, other] = [older.decoder(), newer.decoder()];
      const found = [[], []];
      for (let at = 0, size = 0; at < whole.length; at += size) {
        size = whole.copy(reused, 0, at, at + random(most + 1));
        [same, other].forEach((decoder, i) => found[i].push(...decoder.decode(reused.subarray(0, size))));
      }
      same.end();
      expect(found).toEqual([values, converted]);
    },
  );

  test("they are transformers for web streams, and a ReadableStream is a source", async () => {
    const encoded = () => ReadableStream.from(values).pipeThrough(new TransformStream(older.encoder()));
    expect(await collected(encoded().pipeThrough(new TransformStream(newer.decoder())))).toEqual(converted);
    expect(await collected(newer.decodeAll(encoded()))).toEqual(converted);
  });

  test("leaving the loop cancels the source", async () => {
    let isCancelled = false;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(whole),
      cancel: () => void (isCancelled = true),
    });
    const iterator = older.decodeAll(source);
    await iterator.next();
    await iterator.return();
    expect([isCancelled, source.locked]).toEqual([true, false]);
  });

  test("values cross a socket", async () => {
    const server = createServer(async (socket) => {
      for await (const chunk of older.encodeAll(values)) socket.write(chunk);
      socket.end();
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    expect(await collected(newer.decodeAll(connect(server.address().port, "127.0.0.1")))).toEqual(converted);
  });

  test("a log that several builds appended to is one stream, and an empty one has no values", async () => {
    const log = Buffer.concat([whole, ...chunksOf(converted, newer.encoder()), whole]);
    expect(await collected(newer.decodeAll(log))).toEqual([...converted, ...converted, ...converted]);
    expect(await collected(newer.decodeAll([]))).toEqual([]);
  });

  test("a stream that is cut short gives its whole values, and then says so", async () => {
    const found = [];
    const reading = async () => {
      for await (const value of older.decodeAll([whole.subarray(0, -1)])) found.push(value);
    };
    const offset = whole.length - chunksOf(values).at(-1).length;
    await expect(reading()).rejects.toMatchObject({
      name: "DecodeError",
      offset,
      reason: expect.stringContaining("cut short"),
    });
    expect(found).toEqual(values.slice(0, -1));
  });

  test("a value that is refused, by either end, leaves the stream sound", () => {
    const encoder = older.encoder();
    expect(thrownBy(() => encoder.encode({ text: 1 })).name).toBe("EncodeError");
    const chunks = chunksOf([values[0], { text: "", level: 256 }, values[1]], encoder);
    const decoder = newer.decoder();
    const iterator = decoder.decode(Buffer.concat(chunks));
    expect(iterator.next().value).toEqual(converted[0]);
    const error = thrownBy(() => iterator.next());
    expect([error.path, error.offset > chunks[0].length]).toEqual([["level"], true]);
    expect([...decoder.decode()]).toEqual([converted[1]]);
  });

  test("what is not a stream, or too large, is refused at once and with advice", () => {
    const refusal = (bytes, options) => thrownBy(() => [...older.decoder(options).decode(bytes)]).message;
    expect(refusal(built.message.encode(values[0]))).toMatch(/one message, and not a stream/);
    expect(refusal(chunksOf(values)[1])).toMatch(/must be read from its first chunk/);
    expect(refusal(Buffer.from([0x82, 255, 255, 255, 255, 1]))).toMatch(
      /the limit is 67108864. Raise it with the option maxBytes/,
    );
    expect(refusal(whole, { maxBytes: 100 })).toMatch(/the limit is 100/);
    expect(refusal("text")).toMatch(/takes bytes/);
    expect(() => built.message.decode(whole)).toThrow(/they are a stream/);
  });

  test("a damaged stream gives values or a DecodeError", () => {
    const [random, sound] = [seededRandom(3), Buffer.concat(chunksOf(values.slice(0, 4)))];
    const outcomes = Array.from({ length: 1000 }, () => {
      const [bytes, decoder] = [Buffer.from(sound), newer.decoder()];
      bytes[random(bytes.length)] = random(256);
      try {
        const found = [...decoder.decode(bytes)];
        decoder.end();
        return found.every(({ line }) => typeof line === "string") ? "values" : "others";
      } catch (error) {
        return error.name;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set(["values", "DecodeError"]));
  });
});
