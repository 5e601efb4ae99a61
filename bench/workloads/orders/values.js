// Orders as a framework hands them over: through JSON.parse.

const COUNT = 1000;

const orderAt = (i) => ({
  id: `order-${i}`,
  email: `customer.${i}@mail${i % 7}.example.com`,
  placed: new Date(1.7e12 + i * 123_456_789).toISOString(),
  payment: i % 3 ? { method: "card", last4: String(1000 + i) } : { method: "transfer", iban: `DE${i}` },
  lines: Array.from({ length: 1 + (i % 4) }, (_, j) => ({ sku: `A-${i}-${j}`, count: j + 1 })),
});

/** Each leaves one fault, in another field. */
const FAULTS = [
  (order) => (order.id = "x"),
  (order) => (order.email = "nobody"),
  (order) => (order.placed = "soon"),
  (order) => (order.payment.method = "cash"),
  (order) => (order.lines.at(-1).count = "1"),
];

function ordersWith(edit) {
  const orders = Array.from({ length: COUNT }, (_, i) => orderAt(i));
  orders.forEach(edit);
  return JSON.parse(JSON.stringify(orders));
}

export const ORDERS = {
  valid: ordersWith(() => {}),
  invalid: ordersWith((order, i) => FAULTS[i % FAULTS.length](order)),
};
