import { box, caseOf, customMirror, dump, layoutOf, mirror, typeOf } from "typeglass";
import type { Mirror, TypeArgument, u8 } from "typeglass";
import { describe, expect, test } from "vitest";

interface User {
  name: string;
  age?: u8;
  tags: string[];
}
enum Role {
  Guest,
  Admin = "admin",
}
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };

/** @reflect */
class Animal {
  constructor(protected name: string) {}
  speak(): void {}
}
/** @reflect */
class Dog extends Animal {
  role: Role = Role.Guest;
}
class Puppy extends Dog {
  weeks = 3;
}

const rows = ({ children }: Mirror) => children.map(({ label, value, type }) => [label, value, type.name]);

describe("mirror", () => {
  test("lists declared fields in declared order, then the undeclared ones", () => {
    const value = { extra: 1n, tags: ["a"], name: "Ada" };
    const result = mirror<User>(value);
    expect(result.type).toBe(typeOf<User>());
    expect(rows(result)).toEqual([
      ["name", "Ada", "string"],
      ["tags", ["a"], "string[]"],
      ["extra", 1n, "bigint"],
    ]);
    expect(result).not.toHaveProperty("case");
  });

  test("with no static type, goes by what the value can tell", () => {
    const values: unknown[] = [1, "", null, undefined, 1n, Symbol(), {}, [], new Map(), new Set(), () => {}];
    values.push(new Date(), new RangeError(), new Uint8Array(), Promise.resolve(), Object.create(null));
    expect(values.map((value) => mirror(value).type.name).join()).toBe(
      "number,string,null,undefined,bigint,symbol,object,unknown[],Map<unknown, unknown>,Set<unknown>,Function," +
        "Date,RangeError,Uint8Array,Promise<unknown>,object",
    );
    expect(mirror(values[11]).type).toBe(typeOf<Date>());
  });

  test("finds a tagged class from an instance, with its superclass", () => {
    const result = mirror(new Dog("Rex") as unknown);
    expect(result.type).toBe(typeOf<Dog>());
    expect(rows(result)).toEqual([
      ["name", "Rex", "string"],
      ["role", 0, "Role"],
    ]);
    expect(result.superclass?.type).toBe(typeOf<Animal>());
    expect(rows(result.superclass!)).toEqual([["name", "Rex", "string"]]);
    expect(result.superclass).not.toHaveProperty("superclass");
  });

  test("takes the more specific of the static and the dynamic type", () => {
    expect(mirror<Animal>(new Dog("Rex")).type.name).toBe("Dog");
    expect(mirror(new Puppy("Bo")).type.name).toBe("Puppy");
    expect(mirror<unknown>(new Puppy("Bo")).type.name).toBe("Dog");
    expect(rows(mirror<unknown>(new Puppy("Bo"))).at(-1)).toEqual(["weeks", 3, "number"]);
    expect(mirror<Iterable<number>>(new Set([1])).type.kind).toBe("set");
    expect(mirror<Error>(new TypeError("no")).type.name).toBe("TypeError");
    expect(mirror(7 as unknown as User).type.name).toBe("number");
  });

  test("an instance of a generic class knows the type arguments that it keeps", () => {
    /** @reflect */
    class Table<Key, Row> {
      rows: [Key, Row][] = [];
      constructor(private type?: TypeArgument<Row>) {}
    }
    const table = new Table<string, User>();
    expect(mirror<unknown>(table).type).toBe(typeOf<Table<unknown, User>>());
    expect(mirror(table).type.name).toBe("Table<string, User>");
  });

  test("names the case of a union, even where control flow has narrowed it", () => {
    const shape: Shape = { kind: "square", side: 2 };
    const result = mirror(shape);
    expect([result.case, result.type]).toEqual(["square", typeOf<Shape>().members[1]]);
    expect(dump<Shape | null>(shape)).toMatch(/^▿ Shape.square\n/);
    expect(mirror<Shape | null>(null).case).toBe("null");
    expect(mirror<Shape>({ kind: "line" } as never)).not.toHaveProperty("case");
    const [, role] = mirror(new Dog("Rex")).children;
    expect(mirror(role.value, role.type).case).toBe("Guest");
  });

  test("opens tuples, collections, references and errors", () => {
    expect(rows(mirror<[id: number, ...rest: string[], last: boolean]>([1, "a", "b", true]))).toEqual([
      ["id", 1, "number"],
      ["1", "a", "string"],
      ["2", "b", "string"],
      ["last", true, "boolean"],
    ]);
    expect(rows(mirror(new Map([["a", 1]])))).toEqual([["0", ["a", 1], "[key: string, value: number]"]]);
    expect(rows(mirror(new Set<Role>([Role.Admin])))).toEqual([["0", "admin", "Role"]]);
    expect(rows(mirror(new BigInt64Array([5n])))).toEqual([["0", 5n, "bigint"]]);
    expect(rows(mirror<Record<string, Role>>({ ada: Role.Guest }))).toEqual([["ada", 0, "Role"]]);
    const user: User = { name: "Ada", tags: [] };
    expect(rows(mirror(new WeakRef(user)))).toEqual([["target", user, "User"]]);
    expect(rows(mirror(new Error("no", { cause: 1 })))).toEqual([
      ["message", "no", "string"],
      ["cause", 1, "number"],
    ]);
    expect(rows(mirror(Object.assign([], { 4e9: 1 }) as unknown))).toEqual([["4000000000", 1, "number"]]);
  });

  test("survives objects that only pretend to be built in", () => {
    for (const { prototype } of [Map, Set, Date, RegExp, WeakRef, Uint8Array, Error]) {
      expect(mirror(Object.create(prototype)).children).toEqual([]);
      expect(dump(Object.create(prototype))).toMatch(/^- /);
    }
  });

  test("survives a revoked proxy, and shows nothing for a setter", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const holder = { proxy, set only(_value: number) {} };
    expect([mirror(proxy).children, mirror(holder).children.length]).toEqual([[], 1]);
    expect(dump(holder)).toBe("▿ object\n  - proxy: (revoked proxy)");
  });

  test("a box brings its type", () => {
    const boxed = box<Shape>({ kind: "circle", radius: 1 });
    expect([boxed.type, Object.isFrozen(boxed)]).toEqual([typeOf<Shape>(), true]);
    expect(mirror(boxed as unknown).case).toBe("circle");
    expect(dump([box<Role>(Role.Guest)] as unknown)).toContain("0: Role.Guest");
  });

  test("in a generic function it uses what is carried, and needs nothing", () => {
    const bare = <T>(value: T) => mirror(value).type.name;
    const listed = <T>(value: T[]) => mirror(value).type.name;
    const computed = <T>(value: Partial<T>) => mirror(value).type.name;
    const carried = <T>(value: T[], _type?: TypeArgument<T>) => mirror(value).type.name;
    expect([bare(1), listed([1]), computed({}), carried([1])]).toEqual([
      "number",
      "unknown[]",
      "object",
      "number[]",
    ]);
  });

  test("a type may put a stand-in in its place", () => {
    /** @reflect */
    class Account extends Animal {
      role: Role = Role.Admin;
      password = "secret";
      [customMirror]() {
        return { role: this.role, length: this.password.length };
      }
    }
    const result = mirror<unknown>(new Account("Ada"));
    expect([result.type.name, result.superclass]).toEqual(["Account", undefined]);
    expect(rows(result)).toEqual([
      ["role", "admin", "Role"],
      ["length", 6, "number"],
    ]);
    class Token {
      text = "secret";
      [customMirror] = () => "hidden";
    }
    expect(dump([new Token()])).toBe('▿ Token[]\n  - 0: Token "hidden"');
    const itself = { a: 1, [customMirror]: (): unknown => itself };
    expect(rows(mirror(itself))).toEqual([["a", 1, "number"]]);
  });
});

describe("getters", () => {
  let runs = 0;
  const counted = <T>(value: T): T => (runs++, value);
  /** @reflect */
  class Span {
    ends = [1];
    get count(): number {
      return counted(this.ends.length);
    }
    get [Symbol.toStringTag]() {
      return counted("Span");
    }
  }
  class Bag extends Map<string, number> {
    override get size() {
      return counted(0);
    }
  }
  const lazy = {
    get kind() {
      return counted("circle" as const);
    },
    radius: 1,
  };
  const nested = {
    inner: {
      get a() {
        return counted(1);
      },
    },
  };

  test("never run unasked, not even to tell a union's case", () => {
    runs = 0;
    const values = [new Span(), new Bag([["a", 1]]), lazy, Object.create(lazy), nested];
    for (const value of values) {
      mirror(value);
      dump(value);
    }
    expect(mirror<Shape>(lazy).case).toBe("circle");
    expect(mirror<{ inner: { a: number } } | { inner: { a: string } }>(nested).case).toBeDefined();
    expect(mirror<{ count: string } | Span>(new Span()).case).toBe("Span");
    expect(dump(new Span())).toContain("- count: (getter)");
    expect(runs).toBe(0);
  });

  test("run when asked", () => {
    const [count] = mirror(new Span()).getters;
    expect([count.label, count.type.name, count.get()]).toEqual(["count", "number", 1]);
    expect(dump(new Span(), { getters: true })).toContain("- count: 1");
    const broken = {
      get a(): never {
        throw new Error("not yet");
      },
    };
    expect(dump(broken, { getters: true })).toContain('- a: (getter threw "not yet")');
  });

  test("that make new objects for ever still end", () => {
    const endless = (): object => Object.defineProperties({}, { a: forever, b: forever });
    const forever = { get: endless, enumerable: true };
    expect(dump(endless(), { getters: true, maxDepth: 20 }).endsWith("(stopped after 100000 lines)")).toBe(
      true,
    );
  });
});

describe("dump", () => {
  test("writes an outline", () => {
    interface Order {
      by: User;
      role: Role;
      shapes: Shape[];
      prices: Map<Role, bigint>;
      owners: Map<Date, null>;
      at: [x: number, y: number];
      pattern: RegExp;
      pet: Animal;
      done(): void;
    }
    const order: Order = {
      by: { name: "Ada", tags: [] },
      role: Role.Admin,
      shapes: [{ kind: "circle", radius: -0 }],
      prices: new Map([[Role.Guest, 5n]]),
      owners: new Map([[new Date(0), null]]),
      at: [1, 2],
      pattern: /a/g,
      pet: new Puppy("Bo"),
      done() {},
    };
    expect(`\n${dump(order)}`).toBe(`
▿ Order
  ▿ by: User
    - name: "Ada"
    - tags: string[]
  - role: Role.Admin
  ▿ shapes: Shape[]
    ▿ 0: Shape.circle
      - kind: "circle"
      - radius: -0
  ▿ prices: Map<Role, bigint>
    - Role.Guest: 5n
  ▿ owners: Map<Date, null>
    ▿ 0: [key: Date, value: null]
      - key: 1970-01-01T00:00:00.000Z
      - value: null
  ▿ at: [x: number, y: number]
    - x: 1
    - y: 2
  - pattern: /a/g
  ▿ pet: Puppy
    - name: "Bo"
    - role: Role.Guest
    - weeks: 3
  - done: function done`);
  });

  interface Link {
    next?: Link;
    back?: WeakRef<Link>;
  }

  test("opens each object once", () => {
    const first: Link = {};
    first.next = { next: first, back: new WeakRef(first) };
    expect(`\n${dump(first)}`).toBe(`
▿ Link #1
  ▿ next: Link
    - next: Link (see #1)
    ▿ back: WeakRef<Link>
      - target: Link (see #1)`);
  });

  test("keeps to its limits, and needs no stack for depth", () => {
    let link: Link = {};
    for (let i = 0; i < 5000; i++) link = { next: link };
    expect(dump(link, { maxDepth: 1 })).toBe("▿ Link\n  ▹ next: Link");
    expect(dump(link).split("\n")).toHaveLength(101);
    expect(dump(link, { maxDepth: Infinity }).split("\n")).toHaveLength(5001);
    expect(dump(new Uint8Array(1e7), { maxChildren: 1 })).toBe("▿ Uint8Array\n  - 0: 0\n  - (more)");
    expect(() => dump(1, { maxDepth: NaN })).toThrow("maxDepth must be a number");
  });

  test("users' text cannot forge a line or drive a terminal", () => {
    expect(dump({ "a\n- b": "\u001b[2J\u009b" })).toBe('▿ object\n  - a\\u000a- b: "\\u001b[2J\\u009b"');
  });
});

describe("caseOf", () => {
  test("names each kind of case", () => {
    type Mixed = "off" | 7 | null | string[] | Date | User | symbol | (() => void);
    const values: Mixed[] = ["off", 7, null, [], new Date(), { name: "", tags: [] }, Symbol(), () => {}];
    const names = ["off", "7", "null", "string[]", "Date", "User", "symbol", "() => void"];
    expect(values.map((value) => caseOf(value))).toEqual(names);
    expect(values.map((value) => mirror(value).case)).toEqual(names);
    expect([caseOf<Role>(Role.Guest), caseOf<boolean>(true)]).toEqual(["Guest", "true"]);
    expect(caseOf<Shape>({ kind: "circle" } as never)).toBeUndefined();
  });

  test("agrees with layouts, also where members overlap", () => {
    const agree = <T>(values: T[], _type?: TypeArgument<T>): unknown[] =>
      values.map((value) => {
        const layout = layoutOf<T>();
        const view = new DataView(new ArrayBuffer(layout.size));
        layout.write(view, 0, value);
        const name = layout.cases[layout.caseAt(view, 0)];
        expect([caseOf(value), mirror(value).case]).toEqual([name, name]);
        return name;
      });
    type Narrow = { a: u8 };
    type Wide = { a: u8; b: u8 };
    expect(agree<Narrow | Wide | null>([{ a: 1 }, { a: 1, b: 2 }, null])).toEqual(["Narrow", "Wide", "null"]);
    expect(agree<Shape>([{ kind: "square", side: 1 }])).toEqual(["square"]);
    expect(agree<{ role: Role.Guest } | { role: Role.Admin; id: u8 }>([{ role: Role.Guest }])).toEqual([
      "Guest",
    ]);
  });
});
