import { type Field, images, mirror, type Signature, type Type, type TypeArgument, typeOf } from "typeglass";
import { describe, expect, test } from "vitest";
import { Service, type Store } from "./services.js";

const text = ({ parameters, returns }: Signature): string =>
  parameters
    .map(({ name, type, optional, rest, property }) =>
      [property && "property ", rest && "...", name, optional && "?", `: ${type}`].filter(Boolean).join(""),
    )
    .join(", ") + ` -> ${returns}`;

const summary = ({ name, type, visibility, readonly, accessor }: Field): string =>
  [visibility, readonly && "readonly", accessor && "accessor", `${name}: ${type}`].filter(Boolean).join(" ");

/** @reflect */
export interface NeverNamed {
  id: number;
}

describe("function types", () => {
  test("have parameters, a return type and async", () => {
    /** Sends it. */
    async function send(this: Date, to: string, retries = 3, mode?: "b" | "a", ...files: Uint8Array[]) {
      return [to, retries, mode, files].length;
    }
    const type = typeOf<typeof send>();
    const [signature] = type.signatures;
    expect(text(signature)).toBe(
      'to: string, retries?: number, mode?: "b" | "a", ...files: Uint8Array[] -> Promise<number>',
    );
    expect([type.kind, signature.async, signature.doc]).toEqual(["function", true, "Sends it."]);
    expect(typeOf<() => void>().signatures[0].async).toBe(false);
  });

  test("list overloads in order, without the implementation", () => {
    function pad(text: string): string;
    function pad(count: number, fill: string): string[];
    function pad(_first: unknown, _fill?: string): unknown {
      return "";
    }
    expect(typeOf<typeof pad>().signatures.map(text)).toEqual([
      "text: string -> string",
      "count: number, fill: string -> string[]",
    ]);
  });

  test("may be generic, constructors, predicates or destructuring", () => {
    const [generic] = typeOf<<T, K extends keyof T>(owner: T, key: K) => T[K]>().signatures;
    expect([generic.typeParameters, text(generic)]).toEqual([["T", "K"], "owner: T, key: K -> T[K]"]);
    expect(typeOf<new (id: number) => Date>().signatures[0].construct).toBe(true);
    expect(text(typeOf<(value: unknown) => value is Date>().signatures[0])).toBe("value: unknown -> boolean");
    expect(text(typeOf<({ now }: { now: 1 }) => void>().signatures[0])).toBe("{ now }: { now: 1; } -> void");
  });

  test("a rest parameter may be a tuple", () => {
    type Handler<Parameters extends unknown[]> = (first: 0, ...rest: Parameters) => void;
    expect(text(typeOf<Handler<[id: number, note?: string]>>().signatures[0])).toBe(
      "first: 0, ...rest: [id: number, note?: string] -> void",
    );
  });
});

describe("classes", () => {
  abstract class Entity<Id> {
    static count = 0;
    protected constructor(readonly id: Id) {}
    abstract describe(): string;
  }
  class Account extends Entity<number> {
    private static readonly limit: number = 5;
    static open(): Account {
      return new Account(Account.limit, "");
    }
    #secret = 1;
    protected note?: string;
    constructor(
      id: number,
      private owner: string,
      ...tags: string[]
    ) {
      super(id + tags.length);
    }
    get balance(): number {
      return this.#secret;
    }
    describe(): string {
      return this.owner;
    }
    protected async close(): Promise<void> {}
  }
  const type = typeOf<Account>();

  test("have fields, accessors, methods and statics, with their visibility", () => {
    expect(type.fields.map(summary)).toEqual([
      "readonly id: number",
      "protected note: string",
      "private owner: string",
      "readonly accessor balance: number",
    ]);
    expect(type.methods.map(summary).sort()).toEqual([
      "describe: () => string",
      "protected close: () => Promise<void>",
    ]);
    expect(type.statics.map(summary).sort()).toEqual([
      "count: number",
      "open: () => Account",
      "private readonly limit: number",
    ]);
  });

  test("have a superclass and constructors", () => {
    expect(type.superclass).toBe(typeOf<Entity<number>>());
    expect(type.constructors.map(text)).toEqual([
      "id: number, property owner: string, ...tags: string[] -> Account",
    ]);
    expect(type.superclass?.constructors.map(text)).toEqual(["property id: number -> Entity<number>"]);
    expect([type.constructors[0].visibility, type.superclass?.constructors[0].visibility]).toEqual([
      undefined,
      "protected",
    ]);
    expect([type.class, type.superclass?.class]).toEqual([Account, Entity]);
    expect(type.construct(1, "Ada").describe()).toBe("Ada");
    expect(() => type.superclass?.construct(1)).toThrow("it is abstract");
  });

  test("can be injected, by interface and through classes that the file never names", () => {
    const store: Store = { read: (key) => key };
    const provided = new Map<Type, unknown>([[typeOf<Store>(), store]]);
    const resolve = <T>(wanted?: TypeArgument<T>): T =>
      (provided.get(wanted!) as T) ??
      wanted!.construct(...wanted!.constructors[0].parameters.map((each) => resolve(each.type)));
    const service = resolve<Service>();
    expect(service).toBeInstanceOf(Service);
    expect([service.store, service.scheduler.clock.now, service.unexported.id]).toEqual([store, 7, 1]);
  });

  test("the tag works on expressions, heirs of built-in classes and mixins", () => {
    /** @reflect */
    const Point = class {
      x = 0;
    };
    /** @reflect */
    class Failure extends Error {
      code = 1;
    }
    /** @reflect */
    class Row extends Array<number> {}
    const stamped = <Base extends new (...parameters: any[]) => object>(base: Base) =>
      /** @reflect */
      class Stamped extends base {
        at = new Date(0);
      };
    const values: unknown[] = [new Point(), new Failure(), new Row(), new (stamped(Point))()];
    expect(values.map((value) => mirror(value).type.name)).toEqual(["Point", "Failure", "Row", "Stamped"]);
    expect([Point.name, mirror(values[0]).type.class]).toEqual(["Point", Point]);
  });

  test("a tagged type keeps its records though no call names it", () => {
    expect(images().flatMap(({ types }) => types.map(({ name }) => name))).toContain("NeverNamed");
  });
});
