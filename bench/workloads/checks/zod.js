import * as z from "zod";

export const account = z.object({
  id: z.number(),
  name: z.string(),
  email: z.string(),
  active: z.boolean(),
  role: z.enum(["admin", "member"]),
  nickname: z.string().optional(),
});

const numbers = (count) => z.tuple(Array.from({ length: count }, z.number));
const bbox = z.union([numbers(4), numbers(6)]).optional();
const position = z.array(z.number());
// Zod cannot compile a recursive schema as a whole, so the parts that hold the numbers are compiled one by one.
const shape = (type, coordinates) =>
  z.compile(z.object({ type: z.literal(type), coordinates, bbox }), { strict: true });
const geometry = z.discriminatedUnion("type", [
  shape("Point", position),
  shape("MultiPoint", z.array(position)),
  shape("LineString", z.array(position)),
  shape("MultiLineString", z.array(z.array(position))),
  shape("Polygon", z.array(z.array(position))),
  shape("MultiPolygon", z.array(z.array(z.array(position)))),
  z.object({ type: z.literal("GeometryCollection"), geometries: z.array(z.lazy(() => geometry)), bbox }),
]);
export function mapWith(properties) {
  const feature = z.object({
    type: z.literal("Feature"),
    geometry,
    id: z.union([z.string(), z.number()]).optional(),
    properties: properties.nullable(),
    bbox,
  });
  return z.object({ type: z.literal("FeatureCollection"), features: z.array(feature), bbox });
}

// A check need not visit properties that may hold anything.
const map = mapWith(z.object({}));

/** Zod's quickest answer of yes or no. A schema that it cannot compile comes back as it was. */
function checkOf(schema) {
  const compiled = z.compile(schema);
  return (value) => z.validate(compiled, value);
}

export const checks = { map: checkOf(map), account: checkOf(account) };
