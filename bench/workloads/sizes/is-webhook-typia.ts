import typia from "typia";
import type { WebhookEvent } from "../checks/types.js";

export const check = typia.createIs<WebhookEvent>();
