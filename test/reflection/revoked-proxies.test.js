// Every look at a revoked proxy throws, so a mirror must notice one wherever it turns up.

import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const { proxy, revoke } = Proxy.revocable({}, {});
revoke();

const { boxed, standingIn, show, childrenOf } = await importProject({
  "main.ts": `import { box, customMirror, dump, mirror } from "typeglass";
    /** @reflect */
    class Draft {
      items: number[] = [];
      constructor(private standIn: unknown) {}
      [customMirror]() { return this.standIn; }
    }
    export const boxed = (value: object) => box<object>(value);
    export const standingIn = (standIn: unknown) => new Draft(standIn);
    export const show = (value: unknown) => dump(value, { getters: true });
    export const childrenOf = (value: unknown) => mirror(value).children;`,
});

test("in a box", () => {
  expect(show(boxed(proxy))).toBe("- (revoked proxy)");
  expect(childrenOf(boxed(proxy))).toEqual([]);
});

test("as a stand-in", () => {
  expect(show(standingIn(proxy))).toBe("- Draft (revoked proxy)");
  expect(childrenOf(standingIn(proxy))).toEqual([]);
});

test("as a part of a stand-in", () => {
  expect(show(standingIn({ items: proxy }))).toBe("▿ Draft\n  - items: (revoked proxy)");
});

test("as what a getter throws", () => {
  const owner = {
    get draft() {
      throw proxy;
    },
  };
  expect(show(owner)).toBe("▿ object\n  - draft: (getter threw)");
});
