import { validate } from "typeglass";
import type { Account } from "../checks/types.js";

export const check = (value: unknown) => validate<Account>(value);
