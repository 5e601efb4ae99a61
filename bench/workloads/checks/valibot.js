import * as v from "valibot";

const account = v.object({
  id: v.number(),
  name: v.string(),
  email: v.string(),
  active: v.boolean(),
  role: v.picklist(["admin", "member"]),
  nickname: v.optional(v.string()),
});

const numbers = (count) => v.strictTuple(Array.from({ length: count }, () => v.number()));
const bbox = v.optional(v.union([numbers(4), numbers(6)]));
const position = v.array(v.number());
const shape = (type, coordinates) => v.object({ type: v.literal(type), coordinates, bbox });
const geometry = v.variant("type", [
  shape("Point", position),
  shape("MultiPoint", v.array(position)),
  shape("LineString", v.array(position)),
  shape("MultiLineString", v.array(v.array(position))),
  shape("Polygon", v.array(v.array(position))),
  shape("MultiPolygon", v.array(v.array(v.array(position)))),
  v.object({ type: v.literal("GeometryCollection"), geometries: v.array(v.lazy(() => geometry)), bbox }),
]);
const feature = v.object({
  type: v.literal("Feature"),
  geometry,
  id: v.optional(v.union([v.string(), v.number()])),
  properties: v.nullable(v.object({})),
  bbox,
});
const map = v.object({ type: v.literal("FeatureCollection"), features: v.array(feature), bbox });

export const checks = {
  map: (value) => v.is(map, value),
  account: (value) => v.is(account, value),
};
