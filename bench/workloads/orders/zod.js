import * as z from "zod";

const orderWith = (placed) =>
  z.object({
    id: z.string().min(3),
    email: z.email(),
    placed,
    payment: z.discriminatedUnion("method", [
      z.object({ method: z.literal("card"), last4: z.string() }),
      z.object({ method: z.literal("transfer"), iban: z.string() }),
    ]),
    lines: z.array(z.object({ sku: z.string(), count: z.number() })),
  });

const strict = orderWith(z.iso.datetime().transform((text) => new Date(text)));

// This one takes whatever `new Date` does, so it checks less than typeglass.
const coercing = orderWith(z.coerce.date());

export const schemas = {
  Zod: strict,
  "Zod with `z.coerce.date`": coercing,
  "Zod, compiled": z.compile(strict, { strict: true }),
  "Zod, compiled, with `z.coerce.date`": z.compile(coercing, { strict: true }),
};
