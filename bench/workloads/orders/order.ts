export interface Order {
  /** @minLength 3 */
  id: string;
  /** @format email */
  email: string;
  placed: Date;
  payment: { method: "card"; last4: string } | { method: "transfer"; iban: string };
  lines: { sku: string; count: number }[];
}
