// A server's heap: orders with class instances, union cases and two look-alike types, in maps of a thousand each.

import { typeOf } from "typeglass";

class Money {
  constructor(readonly cents: number) {}
}

interface Billing {
  street: string;
  city: string;
}

interface Shipping {
  street: string;
  city: string;
}

interface Order {
  id: string;
  billing: Billing;
  shipping: Shipping;
  lines: { sku: string; quantity: number; price: Money }[];
  payment: { method: "card"; last4: string } | { method: "invoice"; days: number };
  remark?: string;
}

export const type = typeOf<Order>();
export const shards: Map<string, Order>[] = [];

export function fill(count: number): void {
  for (let i = 0; i < count; i++) {
    if (i % 1000 === 0) shards.push(new Map());
    const id = `order-${i}`;
    const address = () => ({ street: `${i % 5000} High St`, city: "Leeds" });
    const order: Order = {
      id,
      billing: address(),
      shipping: address(),
      lines: [1, 2].map((quantity) => ({ sku: "kettle", quantity, price: new Money(i) })),
      payment: i % 2 ? { method: "card", last4: "4242" } : { method: "invoice", days: 30 },
    };
    if (i % 3 === 0) order.remark = "fragile";
    shards[shards.length - 1].set(id, order);
  }
}
