import { Type } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { TypeSystemPolicy } from "@sinclair/typebox/system";

// TypeScript's rules, which also give TypeBox the least work.
TypeSystemPolicy.AllowNaN = true;
TypeSystemPolicy.AllowArrayObject = true;

const account = Type.Object({
  id: Type.Number(),
  name: Type.String(),
  email: Type.String(),
  active: Type.Boolean(),
  role: Type.Union([Type.Literal("admin"), Type.Literal("member")]),
  nickname: Type.Optional(Type.String()),
});

const numbers = (count) => Type.Tuple(Array.from({ length: count }, () => Type.Number()));
const bbox = Type.Optional(Type.Union([numbers(4), numbers(6)]));
const position = Type.Array(Type.Number());
const shape = (type, coordinates) => Type.Object({ type: Type.Literal(type), coordinates, bbox });
const geometry = Type.Recursive((self) =>
  Type.Union([
    shape("Point", position),
    shape("MultiPoint", Type.Array(position)),
    shape("LineString", Type.Array(position)),
    shape("MultiLineString", Type.Array(Type.Array(position))),
    shape("Polygon", Type.Array(Type.Array(position))),
    shape("MultiPolygon", Type.Array(Type.Array(Type.Array(position)))),
    Type.Object({ type: Type.Literal("GeometryCollection"), geometries: Type.Array(self), bbox }),
  ]),
);
const feature = Type.Object({
  type: Type.Literal("Feature"),
  geometry,
  id: Type.Optional(Type.Union([Type.String(), Type.Number()])),
  properties: Type.Union([Type.Object({}), Type.Null()]),
  bbox,
});
const map = Type.Object({ type: Type.Literal("FeatureCollection"), features: Type.Array(feature), bbox });

const [compiledMap, compiledAccount] = [map, account].map((schema) => TypeCompiler.Compile(schema));

export const checks = {
  map: (value) => compiledMap.Check(value),
  account: (value) => compiledAccount.Check(value),
};
