// The same loops over a layout and over DataView code written by hand. The hand-written code checks nothing.

import { layoutOf, viewOf, type f32, type u16, type u32 } from "typeglass";
import { makeCommands, type Command } from "./commands.js";

interface Body {
  id: u32;
  position: { x: f32; y: f32 };
  mass: number;
  flags: u16;
  awake: boolean;
}

function readBody(view: DataView, at: number): Body {
  return {
    id: view.getUint32(at, true),
    position: { x: view.getFloat32(at + 4, true), y: view.getFloat32(at + 8, true) },
    mass: view.getFloat64(at + 16, true),
    flags: view.getUint16(at + 24, true),
    awake: view.getUint8(at + 26) === 1,
  };
}

function writeBody(view: DataView, at: number, body: Body): void {
  view.setUint32(at, body.id, true);
  view.setFloat32(at + 4, body.position.x, true);
  view.setFloat32(at + 8, body.position.y, true);
  view.setFloat64(at + 16, body.mass, true);
  view.setUint16(at + 24, body.flags, true);
  view.setUint8(at + 26, body.awake ? 1 : 0);
}

function readCommand(view: DataView, at: number): Command {
  const last = view.getUint8(at + 8);
  switch (last >> 6) {
    case 0:
      return {
        kind: "move",
        x: view.getFloat32(at, true),
        y: view.getFloat32(at + 4, true),
        run: last === 1,
      };
    case 1:
      return { kind: "paint", colour: view.getUint32(at, true), layer: view.getUint8(at + 4) };
    case 2:
      return { kind: "wait", ticks: view.getInt32(at, true) };
    default:
      return { kind: "stop" };
  }
}

function writeCommand(view: DataView, at: number, command: Command): void {
  switch (command.kind) {
    case "move":
      view.setFloat32(at, command.x, true);
      view.setFloat32(at + 4, command.y, true);
      return view.setUint8(at + 8, command.run ? 1 : 0);
    case "paint":
      view.setUint32(at, command.colour, true);
      view.setUint8(at + 4, command.layer);
      return view.setUint8(at + 8, 0x40);
    case "wait":
      view.setInt32(at, command.ticks, true);
      return view.setUint8(at + 8, 0x80);
    case "stop":
      view.setFloat64(at, 0, true);
      return view.setUint8(at + 8, 0xc0);
  }
}

const COUNT = 10_000;

const bodyLayout = layoutOf<Body>();
const bodyView = new DataView(new ArrayBuffer(COUNT * 32));
const bodies = Array.from({ length: COUNT }, (_, i): Body => ({
  id: i,
  position: { x: i / 8, y: 0.5 - i },
  mass: i / 3,
  flags: i,
  awake: i % 3 === 0,
}));

const commandLayout = layoutOf<Command>();
const commandView = new DataView(new ArrayBuffer(COUNT * 12));
const commands = makeCommands(COUNT);

// Each loop is written out, so that no call site is shared between contenders.
export const workloads = {
  struct: {
    view: bodyView,
    write: {
      typeglass() {
        for (let i = 0; i < COUNT; i++) bodyLayout.write(bodyView, i * 32, bodies[i]);
        return bodyView;
      },
      hand() {
        for (let i = 0; i < COUNT; i++) writeBody(bodyView, i * 32, bodies[i]);
        return bodyView;
      },
    },
    read: {
      typeglass(kept: unknown[]) {
        for (let i = 0; i < COUNT; i++) kept[i % 256] = bodyLayout.read(bodyView, i * 32);
        return kept;
      },
      hand(kept: unknown[]) {
        for (let i = 0; i < COUNT; i++) kept[i % 256] = readBody(bodyView, i * 32);
        return kept;
      },
    },
  },
  union: {
    view: commandView,
    write: {
      typeglass() {
        for (let i = 0; i < COUNT; i++) commandLayout.write(commandView, i * 12, commands[i]);
        return commandView;
      },
      hand() {
        for (let i = 0; i < COUNT; i++) writeCommand(commandView, i * 12, commands[i]);
        return commandView;
      },
    },
    read: {
      typeglass(kept: unknown[]) {
        for (let i = 0; i < COUNT; i++) kept[i % 256] = commandLayout.read(commandView, i * 12);
        return kept;
      },
      hand(kept: unknown[]) {
        for (let i = 0; i < COUNT; i++) kept[i % 256] = readCommand(commandView, i * 12);
        return kept;
      },
    },
  },
};

const bodyX = viewOf(bodyLayout, bodyView).field("position").field("x");
const commandArray = viewOf(commandLayout, commandView);
const commandX = commandArray.field("x");

/** Gives the number of fields that it read and wrote. */
export function nudgeFields(): number {
  let count = COUNT;
  for (let i = 0; i < COUNT; i++) {
    bodyX.set(i, bodyX.get(i) + 0.25);
    if (commandArray.caseAt(i) !== 0) continue;
    commandX.set(i, commandX.get(i) + 0.25);
    count++;
  }
  return count;
}
