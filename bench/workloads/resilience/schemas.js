// The types of codecs.ts for protobufjs and avsc. Both generate code for each type, and both are given Buffers.
import avro from "avsc";
import protobuf from "protobufjs";

const { root } = protobuf.parse(`syntax = "proto3";
  enum Role { admin = 0; member = 1; guest = 2; owner = 3; }
  message User { uint32 id = 1; string name = 2; string email = 3; bool active = 4; double score = 5; Role role = 6; }
  message LaterUser {
    string fullName = 2; uint32 id = 1; Role role = 6; string email = 3; bool active = 4; uint32 logins = 7;
    optional string note = 8;
  }
  message Line { string sku = 1; uint32 quantity = 2; double price = 3; }
  message LaterLine { uint32 quantity = 2; string sku = 1; double price = 3; optional double discount = 4; }
  message Order { uint32 id = 1; User customer = 2; repeated Line lines = 3; optional string note = 4; }
  message LaterOrder { repeated LaterLine lines = 3; uint32 id = 1; LaterUser customer = 2; string currency = 5; }
  message Sample { uint32 sensor = 1; float x = 2; float y = 3; float z = 4; uint32 quality = 5; }
  message LaterSample { float x = 2; float y = 3; float z = 4; uint32 sensor = 1; optional float heading = 6; }
  ${["User", "Order", "Sample"]
    .flatMap((name) => [name, `Later${name}`])
    .map((name) => `message ${name}List { repeated ${name} items = 1; }`)
    .join("\n")}`);

export function protobufjsFor(name, value) {
  const isList = Array.isArray(value);
  const [type, later] = [name, `Later${name}`].map((each) => root.lookupType(isList ? `${each}List` : each));
  const bytes = Buffer.from(type.encode(type.fromObject(isList ? { items: value } : value)).finish());
  return { bytes, decodeLater: isList ? () => later.decode(bytes).items : () => later.decode(bytes) };
}

const record = (name, fields) => ({
  type: "record",
  name,
  fields: Object.entries(fields).map(([key, each]) =>
    each.field ? { name: key, ...each.field } : { name: key, type: each },
  ),
});
const optional = (type) => ({ field: { type: ["null", type], default: null } });
const listOf = (items) => ({ type: "array", items });
const role = (...symbols) => ({ type: "enum", name: "Role", symbols });

const User = record("User", {
  id: "int",
  name: "string",
  email: "string",
  active: "boolean",
  score: "double",
  role: role("admin", "member", "guest"),
});

const LaterUser = record("User", {
  fullName: { field: { type: "string", aliases: ["name"] } },
  id: "double",
  role: role("guest", "member", "admin", "owner"),
  email: "string",
  active: "boolean",
  logins: { field: { type: "int", default: 0 } },
  note: optional("string"),
});

const AVRO = {
  User: [User, LaterUser],
  Order: [
    record("Order", {
      id: "int",
      customer: User,
      lines: listOf(record("Line", { sku: "string", quantity: "int", price: "double" })),
      note: optional("string"),
    }),
    record("Order", {
      lines: listOf(
        record("Line", { quantity: "int", sku: "string", price: "double", discount: optional("double") }),
      ),
      id: "int",
      customer: LaterUser,
      currency: { field: { type: "string", default: "EUR" } },
    }),
  ],
  Sample: [
    record("Sample", { sensor: "int", x: "float", y: "float", z: "float", quality: "int" }),
    record("Sample", { x: "float", y: "float", z: "float", sensor: "int", heading: optional("float") }),
  ],
};

/** Its reader is given the writer's schema in advance, so that is in neither its bytes nor its time. */
export function avscFor(name, value) {
  const [type, later] = AVRO[name].map((schema) =>
    avro.Type.forSchema(Array.isArray(value) ? listOf(schema) : schema),
  );
  const [bytes, resolver] = [type.toBuffer(value), later.createResolver(type)];
  return { bytes, decodeLater: () => later.fromBuffer(bytes, resolver) };
}
