import { typeOf } from "typeglass";
import type { Account } from "../checks/types.js";

export const type = typeOf<Account>();
