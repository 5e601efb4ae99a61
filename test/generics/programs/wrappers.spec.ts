import {
  CastError,
  conform,
  decode,
  encode,
  is,
  layoutOf,
  typeByName,
  typeOf,
  validate,
  witness,
} from "typeglass";
import { parse, schemaOf, stringify } from "typeglass";
import type { Exact, f32, Type, TypeArgument, u8 } from "typeglass";
import { describe, expect, test } from "vitest";
import type { Email, Json, Page, User } from "./models.js";
import { load, loadAll, loadPages, Repository, typeOfValue } from "./wrappers.js";

const ada: User = { id: 1, name: "Ada" };

describe("a TypeArgument is filled in", () => {
  test("through several levels of wrappers", async () => {
    expect(await loadPages<User>([{ items: [ada] }])).toEqual([{ items: [ada] }]);
    const error = await loadPages<User>([{ items: [], next: { items: [{ id: "1", name: "" }] } }]).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(CastError);
    expect(error.issues).toMatchObject([{ path: [0, "next", "items", 0, "id"], expected: "number" }]);
  });

  test("in a call of a function whose type argument was given earlier", () => {
    const reflect = <T>(type?: TypeArgument<T>) => type;
    const reflectUser = reflect<User>;
    expect(reflectUser()).toBe(typeOf<User>());
  });

  test("but not where a value takes its place", () => {
    expect(() => typeOf(ada as never)).toThrow("typeOf was given a value in place of a Type");
  });

  test("when it is inferred from an argument or from where the result goes, or has a default", () => {
    expect([typeOfValue(ada), typeOfValue([1]), typeOfValue({ on: true })]).toEqual([
      typeOf<User>(),
      typeOf<number[]>(),
      typeOf<{ on: boolean }>(),
    ]);
    expect(() => {
      const user: User = load({});
      return user;
    }).toThrow(CastError);
    const withDefault = <T = Date>(_type?: TypeArgument<T>) => typeOf<T>().name;
    expect(withDefault()).toBe("Date");
  });

  test("with the order and the constraints that were written where it was inferred from", () => {
    const inferredFrom = (mode: "z" | "a", to: Email) => [typeOfValue(mode), typeOfValue(to)];
    expect(inferredFrom("z", "")).toEqual([typeOf<"z" | "a">(), typeOf<Email>()]);
    expect(() => {
      const to: Email = load("nobody");
      return to;
    }).toThrow(CastError);
    expect((): Email[] => loadAll(["nobody"])).toThrow(CastError);
  });

  test("for each of several parameters, after those that were left out or given", () => {
    function pair<A, B>(label = "none", _a?: TypeArgument<A>, _b?: TypeArgument<B>): string {
      return `${label} ${typeOf<[A, B]>()} ${typeOf<[B, A]>()}`;
    }
    expect(pair<1, 2>()).toBe("none [1, 2] [2, 1]");
    expect(pair<number, 2>("given", typeOf<3>())).toBe("given [3, 2] [2, 3]");
    expect(pair<1, 2>(...(["spread"] as const))).toBe("spread [1, 2] [2, 1]");
  });

  test("in methods, which also see their class's", () => {
    const users = new Repository<User>();
    expect([users.name, users.rows, users.join("")]).toEqual([
      "rows",
      typeOf<User[]>(),
      typeOf<[User, string]>(),
    ]);
    expect(new Repository<Date>().rows.name).toBe("Date[]");
  });

  test("in subclasses, whose parameters need not be those of their base", () => {
    class Batches<T> extends Repository<T[]> {}
    class Emails<T> extends Repository<string> {
      unused?: T;
    }
    class Pages<T> extends Repository<Page<T>> {
      readonly #item: Type<T> | undefined;
      constructor(item?: TypeArgument<T>) {
        super();
        this.#item = item;
      }
      item = () => typeOf<Set<T>>();
    }
    expect(new Batches<User>().rows).toBe(typeOf<User[][]>());
    expect(new Emails<Email>().rows).toBe(typeOf<string[]>());
    expect([new Pages<User>().rows, new Pages<User>().item()]).toEqual([
      typeOf<Page<User>[]>(),
      typeOf<Set<User>>(),
    ]);
  });

  test("from a field that the constructor assigns, but not from one that holds a result", () => {
    class Cache<T> {
      readonly list: Type<T[]>;
      set?: Type<Set<T>>;
      private readonly type: TypeArgument<T> | undefined;
      constructor(type?: TypeArgument<T>) {
        this.list = typeOf<T[]>();
        this.type = type;
      }
      fill(): Type {
        return (this.set ??= typeOf<Set<T>>());
      }
    }
    const cache = new Cache<User>();
    expect([cache.list.name, cache.fill().name]).toEqual(["User[]", "Set<User>"]);
  });

  test("in closures, overloads, generators and recursion", () => {
    const curried =
      <A>(_a?: TypeArgument<A>) =>
      <B>(_b?: TypeArgument<B>) =>
        typeOf<Map<A, B>>();
    const [byName, byId] = [curried<string>(), curried<number>()];
    expect([byName<User>().name, byId<User>().name]).toEqual(["Map<string, User>", "Map<number, User>"]);

    function pick(): string;
    function pick<T>(value: T, type?: TypeArgument<T>): string;
    function pick<T>(_value?: T, type?: TypeArgument<T>): string {
      return type ? typeOf<T[]>().name : "nothing";
    }
    expect([pick(), pick(ada)]).toEqual(["nothing", "User[]"]);

    function* nest<T>(depth: number, _type?: TypeArgument<T>): Generator<string> {
      yield typeOf<T>().name;
      if (depth > 0) yield* nest<T[]>(depth - 1);
    }
    expect([...nest<1>(2)]).toEqual(["1", "1[]", "1[][]"]);
  });

  test("with a type that only the compiler can work out, if the parameter names it", () => {
    const isPatch = <T>(value: unknown, _type?: TypeArgument<Partial<T>>) => is<Partial<T>>(value);
    expect([isPatch<User>({ id: 1 }), isPatch<User>({ id: "1" })]).toEqual([true, false]);
  });

  test("but a type that the build knows never comes from a parameter", () => {
    const isText = (value: unknown, _other: Type<string>) => is<string>(value);
    expect(isText("b", typeOf<"a">())).toBe(true);
  });

  test("and one that is missing at run time throws instead of passing", () => {
    const hidden = load as (value: unknown) => unknown;
    expect(() => hidden(1)).toThrow("was given no type");
  });
});

/** @protocol */
interface Show<Self> {
  show(value: Self): string;
}
conform<Show<number>>({ show: (value) => `#${value}` });
conform(<T>(item: Show<T>): Show<Page<T>> => ({ show: (page) => page.items.map(item.show).join() }));

describe("an instantiated type", () => {
  test("is checked, with its argument's constraints and exactly if asked", () => {
    const issuesIn = <T>(value: unknown, _type?: TypeArgument<T>) =>
      validate<Exact<{ item: T }>>(value).issues?.map(({ path }) => path);
    expect(issuesIn<User>({ item: ada })).toBeUndefined();
    expect(issuesIn<User>({ item: { ...ada, extra: 1 } })).toEqual([["item", "extra"]]);
    expect(issuesIn<Email>({ item: "nobody" })).toEqual([["item"]]);
    const isJson = <T>(value: unknown, _type?: TypeArgument<T>) => is<Json<T>>(value);
    expect([isJson<number>([{ a: [1] }]), isJson<number>([{ a: [""] }])]).toEqual([true, false]);
  });

  test("checks private classes by instanceof", () => {
    class Secret {
      #id = 1;
      id = () => this.#id;
    }
    const all = <T>(value: unknown, _type?: TypeArgument<T>) => is<T[]>(value);
    expect([all<Secret>([new Secret()]), all<Secret>([{ id: () => 1 }])]).toEqual([true, false]);
  });

  test("is parsed, written as JSON and described by a schema", () => {
    const read = <T>(text: string, _type?: TypeArgument<T>) => parse<Page<T>>(text);
    const write = <T>(page: Page<T>, _type?: TypeArgument<T>) => stringify<Page<T>>(page);
    const page: Page<Date> = { items: [new Date(0)] };
    expect(read<Date>(write(page))).toEqual(page);
    const schemaFor = <T>(_type?: TypeArgument<T>) => schemaOf<Page<T>>()["~standard"];
    expect(JSON.stringify(schemaFor<Email>().jsonSchema.output({ target: "draft-07" }))).toContain(
      '"format":"email"',
    );
  });

  test("has witnesses", () => {
    const pageShower = <T>(_type?: TypeArgument<T>) => witness<Show<Page<T>>>();
    expect(pageShower<number>()?.show({ items: [1, 2] })).toBe("#1,#2");
    expect(pageShower<number>()).toBe(witness<Show<Page<number>>>());
    expect(pageShower<string>()).toBeUndefined();
  });

  test("has the layout of the type written out", () => {
    const slotOf = <T>(_type?: TypeArgument<T>) => layoutOf<{ tag: u8; item: T | null }>();
    const figures = ({ size, stride, alignment, fields }: ReturnType<typeof slotOf>) => [
      size,
      stride,
      alignment,
      fields,
    ];
    expect(figures(slotOf<f32>())).toEqual(figures(layoutOf<{ tag: u8; item: f32 | null }>()));
    expect([slotOf<f32>().size, slotOf<boolean>().size]).toEqual([9, 2]);
    expect(() => slotOf<string>()).toThrow("no fixed layout");
  });

  test("has the bytes of the type written out, and revives classes", () => {
    class Point {
      x: u8 = 1;
    }
    const pack = <T>(page: Page<T>, _type?: TypeArgument<T>) => encode<Page<T>>(page);
    const unpack = <T>(bytes: Uint8Array, _type?: TypeArgument<T>) => decode<Page<T>>(bytes);
    const page: Page<User> = { items: [ada], next: { items: [] } };
    expect(pack(page)).toEqual(encode<Page<User>>(page));
    expect(unpack<User>(encode<Page<User>>(page))).toEqual(page);
    expect(unpack<Point>(pack({ items: [new Point()] })).items[0]).toBeInstanceOf(Point);
    expect(() => unpack<Date>(pack(page))).toThrow();
  });

  test("may be local to the function, and nest a thousand deep", () => {
    function local<T>(_type?: TypeArgument<T>): Type {
      interface Cell {
        item: T;
        next?: Cell;
      }
      type Chain = { cell: Cell; next?: Chain };
      return typeOf<Chain>();
    }
    expect(local<User>()).toBe(local<User>());
    expect(local<User>()).not.toBe(local<Date>());
    expect(local<Date>().fields[1].type).toBe(local<Date>());
    expect(local<Date>().fields[0].type.fields[0].type).toBe(typeOf<Date>());

    const wrap = <T>(_type?: TypeArgument<T>): Type => typeOf<Page<T>>();
    let deep: Type = typeOf<number>();
    for (let i = 0; i < 999; i++) deep = wrap(deep);
    expect([is({ items: [{ items: [] }] }, deep), is({ items: [1] }, deep)]).toEqual([true, false]);
    expect(typeByName(deep.mangledName)).toBe(deep);
  });
});
