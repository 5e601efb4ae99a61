import { capturesOf, is, type TypeArgument, typeOf } from "typeglass";
import { describe, expect, test } from "vitest";

interface User {
  name: string;
}

const listed = (closure: (...parameters: never[]) => unknown) =>
  capturesOf(closure)?.map(({ name, type }) => `${name}: ${type.name}`);

export const rate: number = 2;
const early = listed(hoisted);
/** @reflect */
function hoisted(): number {
  return rate * hoisted.length;
}

describe("capturesOf", () => {
  test("gives the name, declared type and present value of each outer variable, in order of first use", () => {
    function makeCounter(user: User, mode: "up" | "down", unused: string) {
      let count = unused.length;
      /** @reflect */
      return (step: number) => {
        const local = Math.abs(step);
        count += mode === "up" ? local : -local;
        return [{ user }, is<User>(user), count];
      };
    }
    const counter = makeCounter({ name: "Ada" }, "up", "");
    expect(listed(counter)).toEqual(["count: number", 'mode: "up" | "down"', "user: User"]);
    const [count, , user] = capturesOf(counter)!;
    counter(5);
    expect([count.value, user.value, user.type]).toEqual([5, { name: "Ada" }, typeOf<User>()]);
    expect(capturesOf(makeCounter({ name: "" }, "down", ""))![1].value).toBe("down");
  });

  test("is not fooled by properties, labels, types or shadows", () => {
    const [a, b, c, d] = [1, 2, 3, { a: 4 }];
    /** @reflect */
    const closure = (b: typeof c) => {
      const { a: renamed } = d;
      return [{ a: b, c() {} }.a, renamed, (c: number) => c];
    };
    expect([listed(closure), a, b]).toEqual([["d: { a: number; }"], 1, 2]);
  });

  test("works wherever a function can stand, and leaves its name alone", () => {
    const size: number = 1;
    const same = <T>(value: T): T => value;
    /** @reflect */
    const arrow = async () => size;
    /** @reflect */
    const wrapped = same(() => size);
    const holder = {
      /** @reflect */
      property: function* () {
        yield size;
      },
    };
    /**
     * Documented.
     * @reflect
     */
    function overloaded(): number;
    function overloaded(by: number): number;
    function overloaded(by = size): number {
      return by;
    }
    const all = [arrow, wrapped, holder.property, overloaded, same(/** @reflect */ () => size)];
    expect(all.map(listed)).toEqual(all.map(() => ["size: number"]));
    expect(all.map(({ name }) => name)).toEqual(["arrow", "", "property", "overloaded", ""]);
    expect(early).toEqual(["rate: number"]);
  });

  test("nested closures each have their own, and may end in a rewritten call", () => {
    const base: number = 1;
    /** @reflect */
    const outer = (value: unknown) => /** @reflect */ () => base > 0 && typeOf<User>() && is<User>(value);
    /** @reflect */
    const last = () => typeOf<User>();
    expect([listed(outer), listed(outer(1))]).toEqual([["base: number"], ["base: number", "value: unknown"]]);
    expect([outer({ name: "" })(), last().name, listed(last)]).toEqual([true, "User", []]);
  });

  test("an arrow captures this", () => {
    class Timer {
      ticks = 0;
      /** @reflect */
      tick = () => this.ticks++;
    }
    const timer = new Timer();
    expect([listed(timer.tick), capturesOf(timer.tick)![0].value]).toEqual([["this: Timer"], timer]);
  });

  test("a type parameter is filled in where it is carried", () => {
    const carried =
      <T, U>(items: T[], other: U, _type?: TypeArgument<T>) =>
      /** @reflect */ () => [items, other];
    const closure = carried<User, string>([], "");
    expect(listed(closure)).toEqual(["items: User[]", "other: U"]);
    expect(capturesOf(closure)![0].type).toBe(typeOf<User[]>());
  });

  test("is undefined for a function with no tag", () => {
    /** Says why there is no @reflect here. */
    const plain = () => rate;
    expect(capturesOf(plain)).toBeUndefined();
    expect(() => capturesOf(1 as never)).toThrow("takes a function");
  });
});
