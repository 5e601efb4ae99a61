import { is, validate } from "typeglass";
import type { Account, FeatureCollection, Program, WebhookEvent } from "./types.js";

export const checks = {
  webhook: (value: unknown) => is<WebhookEvent>(value),
  program: (value: unknown) => is<Program>(value),
  map: (value: unknown) => is<FeatureCollection>(value),
  account: (value: unknown) => is<Account>(value),
};

export const validations = {
  webhook: (value: unknown) => !validate<WebhookEvent>(value).issues,
  program: (value: unknown) => !validate<Program>(value).issues,
  map: (value: unknown) => !validate<FeatureCollection>(value).issues,
  account: (value: unknown) => !validate<Account>(value).issues,
};
