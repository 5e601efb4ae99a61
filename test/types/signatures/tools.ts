import { sample, toolOf } from "typeglass";
import { typeIs, type User } from "./same.js";

declare function find(name: string): Promise<User>;

typeIs<User>()(await toolOf(find).call({ name: "Ada" }));
// @ts-expect-error A tool is made from a function.
toolOf("find");

typeIs<User>()(sample<User>(1));
// @ts-expect-error A seed is a number or a text.
sample<User>({});
