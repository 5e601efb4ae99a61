import { is } from "typeglass";
import type { WebhookEvent } from "../checks/types.js";

export const check = (value: unknown) => is<WebhookEvent>(value);
