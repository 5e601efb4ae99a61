import { is } from "typeglass";
import type { Account } from "../checks/types.js";

export const check = (value: unknown) => is<Account>(value);
