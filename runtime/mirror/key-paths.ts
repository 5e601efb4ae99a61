import { isNil } from "../model/kinds.js";
import { assignKey } from "../model/own-keys.js";
import { boundsOf } from "../model/tuples.js";
import type { Indexed } from "../model/value-tests.js";
import { unionNode } from "../format/derived/combine.js";
import { flatMembers } from "../format/members.js";
import type { FieldRecord, TypeNode } from "../format/records.js";
import { nodeOfArgument, specialisedOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import { typeFor } from "../reflection/unique-types.js";
import type { KeyPaths } from "./key-path-types.js";

const presentMembers = (node: TypeNode): TypeNode[] =>
  flatMembers(node).filter(({ record }) => !isNil(record));

function isFunction(node: TypeNode): boolean {
  const members = presentMembers(node);
  return members.length > 0 && members.every(({ record }) => record.kind === "function");
}

function ownFields({ record }: TypeNode): readonly FieldRecord[] {
  if (record.kind === "intersection") return record.members.flatMap(ownFields);
  if (record.kind !== "tuple")
    return "fields" in record ? record.fields.filter((field) => !field.key && !field.visibility) : [];
  const { rest } = boundsOf(record);
  return record.elements
    .slice(0, rest < 0 ? undefined : rest)
    .map(({ type, optional }, i) => ({ name: String(i), type, optional, readonly: record.readonly }));
}

/** Of a union: those that every member has. */
function dataFields(node: TypeNode): FieldRecord[] {
  const owners = presentMembers(node).map(
    (member) => new Map(ownFields(member).map((each) => [each.name, each])),
  );
  return [...(owners[0]?.keys() ?? [])].flatMap((name) => {
    const fields = owners.flatMap((owner) => owner.get(name) ?? []);
    const type = fields.length > 1 ? unionNode(fields.map((field) => field.type)) : fields[0].type;
    if (fields.length < owners.length || isFunction(type)) return [];
    const any = (flag: "optional" | "readonly") => fields.some((field) => field[flag]) || undefined;
    return { name, type, optional: any("optional"), readonly: any("readonly") };
  });
}

/** A missing field named `__proto__` or `constructor` must not lead to a prototype. */
function fieldValue(owner: unknown, name: string): unknown {
  if (owner == null || (name in Object.prototype && !Object.hasOwn(owner, name))) return undefined;
  return (owner as Indexed)[name];
}

function pathsInto(node: TypeNode, above: readonly string[], isAboveMissable: boolean): object {
  const isMissable = isAboveMissable || flatMembers(node).some(({ record }) => isNil(record));
  const paths = Object.create(null) as Indexed;
  for (const { name, type, optional, readonly } of dataFields(node)) {
    const path = Object.freeze([...above, name]);
    let deeper: object | undefined;
    paths[name] = Object.freeze({
      name,
      path,
      type: typeFor(type),
      readonly: isMissable || readonly === true,
      get paths() {
        return (deeper ??= pathsInto(type, path, isMissable || optional === true));
      },
      get: (root: unknown) => path.reduce(fieldValue, root),
      set(root: unknown, value: unknown) {
        if (!readonly && !isMissable)
          return assignKey(above.reduce(fieldValue, root) as Indexed, name, value);
        const reason = readonly ? "it is readonly" : `${above.join(".") || "its owner"} may be missing`;
        throw new TypeError(`typeglass: ${path.join(".")} cannot be set, because ${reason}.`);
      },
    });
  }
  return Object.freeze(paths);
}

/** A typed getter for each public data field of T, by name, with a setter unless the field is `readonly`. */
export function keyPaths<T>(type?: TypeArgument<T>): KeyPaths<T> {
  const node = nodeOfArgument(type, "keyPaths");
  return (specialisedOf(type as Type).keyPaths ??= pathsInto(node, [], false)) as KeyPaths<T>;
}
