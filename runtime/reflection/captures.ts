import type { ClosureRecord } from "../format/closures.js";
import { keyOf } from "../format/identity.js";
import type { TypeNode } from "../format/records.js";
import { linkRecord } from "../format/stored-records.js";
import { type Section, sharedState } from "../images/registry.js";
import { finderIn, payloadOf } from "../images/sections.js";
import { substitute } from "./substitute.js";
import { nodeOfOuterArgument } from "./type-argument.js";
import type { Type } from "./type.js";
import { typeFor } from "./unique-types.js";

export interface Capture {
  readonly name: string;
  /** As declared. A type parameter that no `TypeArgument` carries stays a parameter. */
  readonly type: Type;
  /** What the variable holds at the moment when this is read. */
  readonly value: unknown;
}

/** A reader for each capture, then each type parameter with its type. It runs only when someone asks. */
type Context = () => [(() => unknown)[], ...[TypeNode, Type | undefined][]];

interface Reflected {
  readonly section: Section;
  readonly context: Context;
}

const reflectedClosures = (): WeakMap<object, Reflected> =>
  sharedState("reflectedClosures", () => new WeakMap());

/** What `@reflect` on a function becomes. `name` is the one that the function had before this call wrapped it. */
export function reflectClosure<Closure extends object>(
  closure: Closure,
  section: Section,
  context: Context,
  name?: string,
): Closure {
  reflectedClosures().set(closure, { section, context });
  return name ? Object.defineProperty(closure, "name", { value: name }) : closure;
}

/** The outer variables that a function uses, in order of first use. Undefined unless it is tagged `@reflect`. */
export function capturesOf(closure: (...parameters: never[]) => unknown): Capture[] | undefined {
  if (typeof closure !== "function") throw new TypeError("typeglass: capturesOf takes a function.");
  const reflected = reflectedClosures().get(closure);
  if (!reflected) return undefined;
  const { section, context } = reflected;
  const { captures } = linkRecord<ClosureRecord>(payloadOf(section).records[0], finderIn(section));
  const [readers, ...parameters] = context();
  const bindings = new Map<string, TypeNode>();
  for (const [parameter, type] of parameters) {
    if (type) bindings.set(keyOf(parameter), nodeOfOuterArgument(type));
  }
  return captures.map(({ name, type }, i) => ({
    name,
    type: typeFor(substitute(type, bindings)),
    get value() {
      return readers[i]();
    },
  }));
}
