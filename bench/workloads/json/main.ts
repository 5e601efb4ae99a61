import { parse, stringify } from "typeglass";
import type { Account, FeatureCollection, WebhookEvent } from "../checks/types.js";

interface Order {
  id: bigint;
  placed: Date;
  customer: Account;
  lines: { sku: string; count: number; price: number }[];
}

export const readers = {
  accounts: (text: string) => parse<Account[]>(text),
  orders: (text: string) => parse<Order[]>(text),
  map: (text: string) => parse<FeatureCollection>(text),
  webhooks: (text: string) => parse<WebhookEvent[]>(text),
};

export const writers = {
  accounts: (value: Account[]) => stringify<Account[]>(value),
  orders: (value: Order[]) => stringify<Order[]>(value),
  map: (value: FeatureCollection) => stringify<FeatureCollection>(value),
  webhooks: (value: WebhookEvent[]) => stringify<WebhookEvent[]>(value),
};
