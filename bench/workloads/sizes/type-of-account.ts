import type { Account } from "@octokit/webhooks-types";
import { typeOf } from "typeglass";

export const type = typeOf<Account>();
