import typia from "typia";
import type { Account, FeatureCollection, Program, WebhookEvent } from "./types.js";

export const checks = {
  webhook: typia.createIs<WebhookEvent>(),
  program: typia.createIs<Program>(),
  map: typia.createIs<FeatureCollection>(),
  account: typia.createIs<Account>(),
};
