import { keyPaths, type TypeArgument, typeOf, type WritableKeyPath } from "typeglass";
import { describe, expect, test } from "vitest";

interface Address {
  city: string;
  readonly country: string;
}
interface User {
  readonly id: number;
  name: string;
  readonly home: Address;
  work?: Address;
  boss: User | null;
  at: readonly [number, number];
  greet(): void;
}

const create = (): User => ({
  id: 1,
  name: "Ada",
  home: { city: "London", country: "UK" },
  boss: null,
  at: [1, 2],
  greet() {},
});
const forced = (path: unknown) => path as WritableKeyPath<unknown, unknown>;

describe("keyPaths", () => {
  const paths = keyPaths<User>();

  test("has one for each data field, in declared order, made once", () => {
    expect(Object.keys(paths)).toEqual(["id", "name", "home", "work", "boss", "at"]);
    expect(paths.work.type).toBe(typeOf<Address>());
    expect(keyPaths<User>()).toBe(paths);
    expect(Object.keys(keyPaths<Date>())).toEqual([]);
  });

  test("gets and sets at any depth", () => {
    const user = create();
    const { city } = paths.home.paths;
    paths.name.set(user, "Grace");
    city.set(user, "York");
    expect([user.name, user.home.city, city.get(user), city.path]).toEqual([
      "Grace",
      "York",
      "York",
      ["home", "city"],
    ]);
    expect(paths.at.paths[1].get(user)).toBe(2);
    expect(paths.boss.paths.boss.paths.home.paths.city.get(user)).toBeUndefined();
  });

  test("refuses to set what is readonly, or what may have no owner", () => {
    const user = create();
    expect(() => forced(paths.id).set(user, 2)).toThrow("id cannot be set, because it is readonly");
    expect(() => forced(paths.at.paths[0]).set(user, 2)).toThrow("at.0 cannot be set");
    expect(() => forced(paths.work.paths.city).set(user, "")).toThrow("work may be missing");
    expect(() => forced(keyPaths<Readonly<Address>>().city).set(user.home, "")).toThrow("readonly");
    expect([user.id, user.at, user.home.city]).toEqual([1, [1, 2], "London"]);
  });

  test("of a class: public fields and accessors", () => {
    class Meter {
      #ticks = 0;
      protected unit = "s";
      get ticks(): number {
        return this.#ticks;
      }
      set ticks(ticks) {
        this.#ticks = ticks;
      }
      get double(): number {
        return this.#ticks * 2;
      }
    }
    const { ticks, double, ...others } = keyPaths<Meter>();
    const meter = new Meter();
    ticks.set(meter, 2);
    expect([double.get(meter), double.readonly, others]).toEqual([4, true, {}]);
  });

  test("of a union: the fields that all members have; and of an instantiated type", () => {
    const { id, ...others } = keyPaths<{ id: string; a: 1 } | { readonly id: number }>();
    expect([id.type.name, id.readonly, others]).toEqual(["string | number", true, {}]);
    const itemOf = <T>(_type?: TypeArgument<T>) => keyPaths<{ item: T }>();
    expect(itemOf<Address>().item.paths.city.type).toBe(typeOf<string>());
  });

  test("never reaches a prototype", () => {
    const odd = keyPaths<{ __proto__: { polluted: boolean } }>().__proto__;
    const target = {} as { __proto__: { polluted: boolean } };
    expect(() => odd.paths.polluted.set(target, true)).toThrow(TypeError);
    odd.set(target, { polluted: true });
    expect([odd.get(target), "polluted" in target]).toEqual([{ polluted: true }, false]);
  });
});
