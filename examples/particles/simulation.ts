import type { ArrayView } from "typeglass";
import { SKY, SLOTS_PER_FIREWORK, type Particle } from "./particle.js";

// Case numbers follow the order in which Particle declares its members.
const [ROCKET, SPARK, SMOKE] = [0, 1, 2];

const GRAVITY = 0.012;
const COLOURS = ["gold", "red", "blue"] as const;

/** Gives a function that moves one firework on by a frame. Moving a particle builds no object. */
export function createSimulation(particles: ArrayView<Particle>): (firework: number, frame: number) => void {
  const position = particles.field("at");
  const x = position.field("x");
  const y = position.field("y");
  const velocityX = particles.field("velocity").field("x");
  const velocityY = particles.field("velocity").field("y");
  const climb = particles.field("climb");
  const fuse = particles.field("fuse");
  const glow = particles.field("glow");
  const age = particles.field("age");

  function launch(slot: number, firework: number, frame: number): void {
    const at = { x: 8 + ((firework * 23 + frame * 7) % (SKY.width - 16)), y: 0 };
    particles.set(slot, { kind: "rocket", at, climb: 0.9, fuse: 12 + (firework % 4) * 2 });
  }

  function burst(first: number, firework: number): void {
    const at = position.get(first);
    for (let i = 0; i < SLOTS_PER_FIREWORK; i++) {
      const [angle, speed] = [(2 * Math.PI * i) / SLOTS_PER_FIREWORK, i % 2 ? 0.35 : 0.2];
      const velocity = { x: 2 * speed * Math.cos(angle), y: speed * Math.sin(angle) };
      particles.set(first + i, { kind: "spark", at, velocity, glow: 16, colour: COLOURS[firework % 3] });
    }
  }

  return (firework, frame) => {
    const first = firework * SLOTS_PER_FIREWORK;
    for (let slot = first; slot < first + SLOTS_PER_FIREWORK; slot++) {
      switch (particles.caseAt(slot)) {
        case ROCKET:
          if (fuse.get(slot) === 0) return burst(first, firework);
          fuse.set(slot, fuse.get(slot) - 1);
          y.set(slot, y.get(slot) + climb.get(slot));
          break;
        case SPARK:
          x.set(slot, x.get(slot) + velocityX.get(slot));
          y.set(slot, y.get(slot) + velocityY.get(slot));
          velocityY.set(slot, velocityY.get(slot) - GRAVITY);
          if (glow.get(slot) > 0) glow.set(slot, glow.get(slot) - 1);
          else particles.set(slot, { kind: "smoke", at: { x: x.get(slot), y: y.get(slot) }, age: 0 });
          break;
        case SMOKE:
          if (age.get(slot) < 6) age.set(slot, age.get(slot) + 1);
          else particles.set(slot, { kind: "free" });
          break;
        default:
          if (slot === first && frame % 42 === firework * 7) launch(slot, firework, frame);
      }
    }
  };
}
