// What a value can tell about its own type.

import { isObject } from "../model/value-tests.js";
import { keyOf } from "../format/identity.js";
import type { PrimitiveKind, TypeNode, TypeRecord } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { instantiator } from "../reflection/instantiate.js";
import { reflectedClasses } from "../reflection/reflected-classes.js";
import { parametersIn } from "../reflection/substitute.js";
import { nodeOfArgument, TYPE_STATE } from "../reflection/type-argument.js";
import type { Type } from "../reflection/type.js";
import { typeFor } from "../reflection/unique-types.js";
import { chainOf, ownData, platformName } from "./properties.js";

const platformNodes = /* @__PURE__ */ new Map<string, TypeNode>();
const readers = /* @__PURE__ */ new WeakMap<TypeNode, (instance: object) => TypeNode>();

function platformRecord(global: string): TypeRecord {
  const unknown = primitiveNode("unknown");
  if (global === "Array" || global === "Set")
    return { kind: global === "Set" ? "set" : "array", element: unknown };
  if (global === "Map") return { kind: "map", key: unknown, element: unknown };
  if (global === "Function") return { kind: "function", signatures: [] };
  return { kind: "builtin", global, ...(global === "Promise" && { typeArguments: [unknown] }) };
}

function platformNode(global: string): TypeNode {
  if (!platformNodes.has(global)) platformNodes.set(global, { record: platformRecord(global) });
  return platformNodes.get(global) as TypeNode;
}

/** An instance knows a type argument if it keeps the `TypeArgument` in a field. Any other is `unknown`. */
function instanceReader(node: TypeNode): (instance: object) => TypeNode {
  const parameters = parametersIn(node);
  if (parameters.length === 0) return () => node;
  const fields = "fields" in node.record ? node.record.fields : [];
  const carriers = parameters.map((parameter) =>
    fields.filter(({ type }) => type.record.typeArguments?.map(keyOf).join() === keyOf(parameter)),
  );
  const instantiate = instantiator(node, ...parameters);
  return (instance) => {
    const types = carriers.map((each) => each.map(({ name }) => ownData(instance, name)).find(isType));
    const type = instantiate(...types.map((each) => each ?? typeFor(primitiveNode("unknown"))));
    return nodeOfArgument(type, "mirror");
  };
}

export const isType = (value: unknown): value is Type => isObject(value) && Object.hasOwn(value, TYPE_STATE);

/** The nearest of a value's classes that is tagged `@reflect`. */
export function reflectedTypeOf(value: unknown): TypeNode | undefined {
  const classes = reflectedClasses();
  const prototype = isObject(value)
    ? chainOf(value).find((each) => each !== value && classes.has(each))
    : undefined;
  const node = prototype && classes.get(prototype);
  if (!node) return undefined;
  if (!readers.has(node)) readers.set(node, instanceReader(node));
  return readers.get(node)?.(value as object);
}

/** Its primitive kind, the nearest of its classes that belongs to the platform, or else `object`. */
export function platformTypeOf(value: unknown): TypeNode {
  if (typeof value === "function") return platformNode("Function");
  if (!isObject(value)) return primitiveNode(value === null ? "null" : (typeof value as PrimitiveKind));
  const name = chainOf(value).slice(1).map(platformName).find(Boolean);
  return name && name !== "Object" ? platformNode(name) : primitiveNode("nonPrimitive");
}
