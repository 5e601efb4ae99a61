// This file never imports the package, so only what it imports can tell that its calls need types.

import { describe, expect, test } from "vitest";
import * as everything from "./barrel.js";
import {
  api,
  createClient,
  listOf,
  makeDescriber,
  renamed as again,
  Repository,
  withDescriber,
} from "./barrel.js";
import type { User } from "./models.js";

const user: User = { id: 1, name: "Ada" };

class Users extends Repository<User> {}
class Numbers extends Repository<number> {
  constructor() {
    super("numbers");
  }
}

describe("in a file that imports only wrappers, a call is found", () => {
  const { describe: taken } = api.nested;
  const alias = taken;
  const client = createClient();
  const missing = undefined as typeof api | undefined;
  const list = [again];
  const [first] = list;
  const made = everything.createDescriber();
  const labelled = (label: unknown) =>
    class {
      label = label;
    };

  test.each<[string, () => unknown]>([
    ["through a renamed re-export", () => again(user)],
    ["through a namespace", () => everything.typeOfValue(user)],
    ["through a default export", () => listOf<User>().element],
    ["as a nested property", () => api.nested.describe(user)],
    ["by a string key", () => api["nested"]["describe"](user)],
    ["destructured and aliased", () => alias(user)],
    ["out of an array", () => first(user)],
    ["in an optional chain", () => missing?.nested.describe(1) ?? api?.nested.describe?.(user)],
    ["in parentheses, after an assertion", () => (again as typeof again)!(user)],
    ["on an interface", () => client.fetchOne<User>("/")],
    ["as a callback's parameter", () => withDescriber((tell) => tell(user))],
    ["as a function's result", () => makeDescriber()(user)],
    ["as a factory's result, kept", () => made(user)],
    ["as an item, chosen at run time", () => list[list.length - 1](user)],
    [
      "in a loop",
      () => {
        for (const item of list) return item(user);
        return undefined;
      },
    ],
    ["as one of two", () => (missing ? again : alias)(user)],
    ["in what a class extends", () => new (class extends labelled(again(user)) {})().label],
    ["as a static method", () => Repository.of(user).rows.element],
    ["as an inherited constructor", () => new Users().rows.element],
    ["as an instantiation expression", () => ((tell: (value: User) => unknown) => tell(user))(again<User>)],
    ["after await", async () => (await import("./wrappers.js")).typeOfValue(user)],
  ])("%s", async (_, call) => expect(String(await call())).toBe("User"));

  test("in super()", () => expect(new Numbers().rows.name).toBe("number[]"));
});
