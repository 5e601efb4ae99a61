import { readFileSync } from "node:fs";
import { join } from "node:path";
import { allOf, dumpOf } from "../inspector/support/builds.js";

export const SIDECAR = "out/main.js.typeglass.json";

export const model = (extra = "") => `
/** Someone who can sign in. */
export interface User {
  /** As they typed it. */
  name: string;
  address: Address;
  ${extra}
}
export interface Address { city: string }
export interface Coupon { code: string }
export interface Unused { never: true }`;

/** Its calls leave no section in the bundle. */
export const CHECKS_ONLY = {
  "model.ts": model(),
  "coupons.ts": `
    import { is } from "typeglass";
    import type { Coupon } from "./model.js";
    export const isCoupon = (value: unknown) => is<Coupon>(value);`,
  "main.ts": `
    import { is } from "typeglass";
    import type { User } from "./model.js";
    console.log(is<User>({ name: "Ann", address: { city: "Oslo" } }));
    import("./coupons.js").then(({ isCoupon }) => console.log(isCoupon({})));`,
};

export const textAt = (folder, path) => readFileSync(join(folder, path), "utf8");

export const namesIn = (report) => [...new Set(allOf(report, "types").map(({ name }) => name))].sort();

export const problemCodesAt = (path) =>
  dumpOf(path).then(
    ({ problems }) => problems.map(({ code }) => code),
    ({ code }) => [code],
  );
