import * as v from "valibot";

export const schema = v.object({
  id: v.pipe(v.string(), v.minLength(3)),
  email: v.pipe(v.string(), v.email()),
  placed: v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform((text) => new Date(text)),
  ),
  payment: v.variant("method", [
    v.object({ method: v.literal("card"), last4: v.string() }),
    v.object({ method: v.literal("transfer"), iban: v.string() }),
  ]),
  lines: v.array(v.object({ sku: v.string(), count: v.number() })),
});
