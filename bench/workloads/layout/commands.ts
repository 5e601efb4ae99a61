import type { f32, i32, u32, u8 } from "typeglass";

export type Command =
  | { kind: "move"; x: f32; y: f32; run: boolean }
  | { kind: "paint"; colour: u32; layer: u8 }
  | { kind: "wait"; ticks: i32 }
  | { kind: "stop" };

export function makeCommands(count: number): Command[] {
  let seed = 1;
  return Array.from({ length: count }, (_, i): Command => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const kind = seed >>> 30;
    if (kind === 0) return { kind: "move", x: (i % 1000) / 8, y: -(i % 77) / 4 - 1, run: i % 3 === 0 };
    if (kind === 1) return { kind: "paint", colour: seed & 0xffffff, layer: i % 256 };
    return kind === 2 ? { kind: "wait", ticks: i % 5000 } : { kind: "stop" };
  });
}
