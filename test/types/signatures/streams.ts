import { decodeStream, encodeStream, type Resilient, streamDecoder, streamEncoder } from "typeglass";
import { typeIs, type User } from "./same.js";

declare const user: User;

const chunks = encodeStream<Resilient<User>>([user]);
for await (const chunk of chunks) typeIs<Uint8Array<ArrayBuffer>>()(chunk);
for await (const each of decodeStream<Resilient<User>>(chunks)) typeIs<string>()(each.name);
// @ts-expect-error Only values of the type can be written.
encodeStream<Resilient<User>>(["text"]);

const bytes = streamEncoder<Resilient<User>>().encode(user);
for (const each of streamDecoder<Resilient<User>>({ maxBytes: 100 }).decode(bytes)) typeIs<number>()(each.id);
// @ts-expect-error A decoder reads bytes.
streamDecoder<Resilient<User>>().decode("text");
