// Reads objects in another process. The only code that runs there is a probe: one of our own small functions, under
// V8's guard that stops a call before its first side effect.
//
// A probe is sent as its source text, so it may name nothing outside itself. It uses no method, iterator or spread
// either, since the app may have replaced them, and no `for…in`, which newer guards refuse. The few built-ins that it
// needs are passed in, checked to be native.

import { InspectorError } from "../../problem.js";
import {
  type Check,
  checkPlain,
  Damage,
  isRecord,
  list,
  object,
  optional,
  text,
} from "../../records/checks/checks.js";
import type { Connection } from "./connection.js";

/** The protocol's account of a value. An object has an id, by which it can be passed to a probe. */
export class Mirror {
  declare readonly type: string;
  declare readonly subtype?: string;
  declare readonly className?: string;
  declare readonly description?: string;
  declare readonly objectId?: string;
  declare readonly value?: unknown;
}

/** Of an array, a collection or a buffer, which V8 describes as `Map(3)`. */
export const lengthOf = ({ description = "" }: Mirror): number =>
  Number(/\((\d+)\)$/.exec(description)?.[1] ?? 0);

type Probe = (...parameters: never[]) => unknown;

/** The guard stopped a probe, or it threw. */
export class ProbeError extends InspectorError {
  constructor(reason: string) {
    super(
      "unreadable-state",
      `the state of typeglass in the process is not as this version expects: ${reason}. Use the typeglass that built the program.`,
    );
  }
}

const maybeText = optional(text);
const plainMirror = object<Mirror>({
  type: text,
  subtype: maybeText,
  className: maybeText,
  description: maybeText,
  objectId: maybeText,
  value: (stored) => stored,
});
const mirror: Check<Mirror> = (stored, resolve) => Object.assign(new Mirror(), plainMirror(stored, resolve));
const properties = optional(
  list(object<{ name: string; value?: Mirror }>({ name: text, value: optional(mirror) })),
);

function checked<Value>(check: Check<Value>, stored: unknown): Value {
  try {
    return checkPlain(check, stored);
  } catch (error) {
    throw error instanceof Damage ? new ProbeError(error.reason) : error;
  }
}

function resultOf({ result, exceptionDetails }: Record<string, unknown>): Mirror {
  const value = checked(mirror, result);
  if (isRecord(exceptionDetails)) throw new ProbeError(value.description?.split("\n")[0] ?? "a read failed");
  return value;
}

const argumentFor = (value: unknown): object =>
  value instanceof Mirror && value.objectId
    ? { objectId: value.objectId }
    : { value: value instanceof Mirror ? value.value : value };

const GUARDED = { throwOnSideEffect: true, silent: true, objectGroup: "typeglass" };

export class Remote {
  readonly global: Mirror;
  readonly #connection: Connection;

  private constructor(connection: Connection, global: Mirror) {
    this.#connection = connection;
    this.global = global;
  }

  static async attach(connection: Connection): Promise<Remote> {
    return new Remote(
      connection,
      resultOf(await connection.send("Runtime.evaluate", { expression: "this", ...GUARDED })),
    );
  }

  /** Runs a probe, and leaves its result in the process. */
  async hold(probe: Probe | string, ...parameters: unknown[]): Promise<Mirror> {
    return this.#call(probe, parameters, false);
  }

  /** Runs a probe, and copies its result out. */
  async copy<Value>(check: Check<Value>, probe: Probe | string, ...parameters: unknown[]): Promise<Value> {
    return checked(check, (await this.#call(probe, parameters, true)).value ?? undefined);
  }

  /** The items of an array that a probe made. */
  async itemsOf(array: Mirror): Promise<Mirror[]> {
    const { result } = await this.#propertiesOf(array);
    const items = (checked(properties, result) ?? []).filter(({ name }) => /^\d+$/.test(name));
    return items.map(({ value }) => {
      if (!value) throw new ProbeError("it lacks an item");
      return value;
    });
  }

  /** An array of `{ key, value }` for a map, a set or a weak one, which V8 makes without iterating. */
  async entriesOf(collection: Mirror): Promise<Mirror> {
    const { internalProperties } = collection.objectId
      ? await this.#propertiesOf(collection)
      : { internalProperties: [] };
    const entries = checked(properties, internalProperties)?.find(({ name }) => name === "[[Entries]]");
    return entries?.value ?? this.hold(() => []);
  }

  /** What scripts declared with `let`, `const` and `class`, which are global but no properties. */
  async lexicalNames(): Promise<string[]> {
    return checked(list(text), (await this.#connection.send("Runtime.globalLexicalScopeNames", {})).names);
  }

  #propertiesOf({ objectId }: Mirror): Promise<Record<string, unknown>> {
    return this.#connection.send("Runtime.getProperties", { objectId, ownProperties: true });
  }

  async #call(probe: Probe | string, parameters: unknown[], returnByValue: boolean): Promise<Mirror> {
    return resultOf(
      await this.#connection.send("Runtime.callFunctionOn", {
        ...GUARDED,
        objectId: this.global.objectId,
        functionDeclaration: String(probe),
        arguments: parameters.map(argumentFor),
        returnByValue,
      }),
    );
  }
}
