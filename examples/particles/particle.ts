import type { f32, u8 } from "typeglass";

interface Vector {
  x: f32;
  y: f32;
}

export type Particle =
  | { kind: "rocket"; at: Vector; climb: f32; fuse: u8 }
  | { kind: "spark"; at: Vector; velocity: Vector; glow: u8; colour: "gold" | "red" | "blue" }
  | { kind: "smoke"; at: Vector; age: u8 }
  | { kind: "free" };

/** Each firework has this many slots in a row, and the first holds its rocket. */
export const SLOTS_PER_FIREWORK = 48;

export const SKY = { width: 76, height: 22 };
