import type { WebhookEvent } from "@octokit/webhooks-types";
import { decode, encode, is } from "typeglass";
import type { Command } from "./commands.js";

export { makeCommands } from "./commands.js";

export const commandCodec = {
  encode: (commands: Command[]) => encode<Command[]>(commands),
  decode: (bytes: Uint8Array) => decode<Command[]>(bytes),
};

export const isEvent = (value: unknown) => is<WebhookEvent>(value);

export const eventCodec = {
  encode: (event: WebhookEvent) => encode<WebhookEvent>(event),
  decode: (bytes: Uint8Array) => decode<WebhookEvent>(bytes),
};
