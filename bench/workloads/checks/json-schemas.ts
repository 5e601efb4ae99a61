import { schemaOf } from "typeglass";
import type { Account, FeatureCollection, WebhookEvent } from "./types.js";

export const schemas = {
  webhook: schemaOf<WebhookEvent>(),
  map: schemaOf<FeatureCollection>(),
  account: schemaOf<Account>(),
};
