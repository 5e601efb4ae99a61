import type { WebhookEvent } from "@octokit/webhooks-types";
import { typeOf } from "typeglass";

export const type = typeOf<WebhookEvent>();
