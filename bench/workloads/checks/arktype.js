import { scope, type } from "arktype";

const account = type({
  id: "number",
  name: "string",
  email: "string",
  active: "boolean",
  role: "'admin' | 'member'",
  "nickname?": "string",
});

const shape = (name, coordinates) => ({ type: `'${name}'`, coordinates, "bbox?": "Box" });
const { FeatureCollection } = scope({
  Box: [Array(4).fill("number"), "|", Array(6).fill("number")],
  Point: shape("Point", "number[]"),
  MultiPoint: shape("MultiPoint", "number[][]"),
  LineString: shape("LineString", "number[][]"),
  MultiLineString: shape("MultiLineString", "number[][][]"),
  Polygon: shape("Polygon", "number[][][]"),
  MultiPolygon: shape("MultiPolygon", "number[][][][]"),
  Collection: { type: "'GeometryCollection'", geometries: "Geometry[]", "bbox?": "Box" },
  Geometry: "Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon | Collection",
  Feature: {
    type: "'Feature'",
    geometry: "Geometry",
    "id?": "string | number",
    properties: "object | null",
    "bbox?": "Box",
  },
  FeatureCollection: { type: "'FeatureCollection'", features: "Feature[]", "bbox?": "Box" },
}).export();

export const checks = {
  map: (value) => FeatureCollection.allows(value),
  account: (value) => account.allows(value),
};
