import { decode, DecodeError, encode, EncodeError, type f32, type Layout, layoutOf } from "typeglass";
import { type u64, type u8, viewOf } from "typeglass";
import { typeIs } from "./same.js";

interface Particle {
  x: f32;
  kind: u8;
  id: u64;
}
declare const view: DataView;

const particle: Particle = { x: 1.5, kind: 2, id: 3n };
export const plain: [number, bigint] = [particle.x, particle.id];
// @ts-expect-error A 64-bit integer is a bigint.
particle.id = 3;

const layout = layoutOf<Particle>();
typeIs<Layout<Particle>>()(layout);
typeIs<Particle>()(layout.read(view, 0));
typeIs<number>()(layout.caseAt(view, 0));
// @ts-expect-error It writes whole particles.
layout.write(view, 0, { x: 1 });

const particles = viewOf(layout, view.buffer);
typeIs<Particle[]>()([...particles]);
// @ts-expect-error There is no such field.
particles.field("y");

typeIs<Uint8Array<ArrayBuffer>>()(encode([particle]));
typeIs<Particle[]>()(decode<Particle[]>(view));
// @ts-expect-error It takes bytes.
decode<Particle>("");
declare const failure: DecodeError | EncodeError;
export const error: Error = failure;
