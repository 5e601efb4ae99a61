// What is left of a record when only an explanation will read it.

import { ANONYMOUS, arityOf, simpleName } from "../../runtime/format/print.js";
import type { Declaration, FieldRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { isIndexKey } from "../../runtime/model/kinds.js";
import { checkedFields } from "../../runtime/model/tagged-fields.js";
import { literalsOf } from "../../runtime/model/unions/discriminants.js";

/** A type is `checked` if values are tested against it, and `printed` if it only appears in another's name. */
export type Role = "checked" | "printed";

/** A reference that says what it is needed for. */
export interface RoleNode extends TypeNode {
  readonly node: TypeNode;
  readonly role: Role;
}

const inRole = (node: TypeNode, role: Role): RoleNode => ({
  node,
  role,
  get record() {
    return node.record;
  },
});

const printed = (node: TypeNode): RoleNode => inRole(node, "printed");

const isNamed = ({ declaration }: TypeRecord): boolean =>
  declaration !== undefined && simpleName(declaration) !== ANONYMOUS;

/** Only the name is printed, and generic parents say which type arguments are not. */
function shortDeclaration({ path }: Declaration): Declaration {
  const parents = path.slice(0, -1).filter((step) => arityOf(step) > 0);
  return { package: "", file: "", path: [...parents, path[path.length - 1]] };
}

function nameParts(record: TypeRecord): Partial<TypeRecord> {
  if (record.exactOf) return { exactOf: printed(record.exactOf) };
  const hasArguments = record.typeArguments?.length && (isNamed(record) || record.kind === "builtin");
  return {
    declaration: record.declaration && isNamed(record) ? shortDeclaration(record.declaration) : undefined,
    typeArguments: hasArguments ? record.typeArguments?.map(printed) : undefined,
  };
}

/** `isSpelled` says that the type has no name, so that issues print its structure. */
function structureOf(record: TypeRecord, role: Role, isSpelled: boolean): object {
  const part = (node: TypeNode): RoleNode => inRole(node, role);
  const modifier = (subject: { readonly?: true }) => (isSpelled && subject.readonly) || undefined;
  switch (record.kind) {
    case "literal":
      return { value: record.value };
    case "uniqueSymbol":
      return { wellKnown: record.wellKnown, binding: record.binding };
    case "template":
      return { pattern: record.pattern };
    case "array":
    case "set":
      return { element: part(record.element), readonly: modifier(record) };
    case "map":
      return { key: part(record.key), element: part(record.element), readonly: modifier(record) };
    case "tuple":
      return {
        elements: record.elements.map(({ name, type, optional, exactOptional, rest }) => {
          return { name: isSpelled ? name : undefined, type: part(type), optional, exactOptional, rest };
        }),
        readonly: modifier(record),
      };
    case "union":
    case "enum":
    case "intersection":
      return { members: record.members.map(part) };
    case "object":
    case "class": {
      const parts = record.kind === "object" && isSpelled ? record.members?.map(printed) : undefined;
      if (parts && role === "printed") return { members: parts };
      const isNominal = "nominal" in record;
      const read = new Set(checkedFields(record).map(({ name }) => name));
      const fieldOf = (field: FieldRecord): object => ({
        name: field.name,
        // Of a field that is not read, only its presence and its literals make a value resemble the class.
        type: part(read.has(field.name) || literalsOf(field) ? field.type : primitiveNode("unknown")),
        key: field.key && part(field.key),
        optional: field.optional,
        exactOptional: field.exactOptional,
        readonly: parts ? undefined : modifier(field),
      });
      return {
        fields: record.fields.map(fieldOf),
        indexSignatures: record.indexSignatures?.map((each) => ({
          key: part(each.key),
          type: part(isNominal ? primitiveNode("unknown") : each.type),
          readonly: modifier(each),
        })),
        members: parts,
        ...(record.kind === "class" && { binding: record.binding, nominal: record.nominal }),
      };
    }
    case "builtin":
      return { global: record.global };
    case "function":
      return {
        signatures: (isSpelled ? record.signatures : []).map((signature) => ({
          parameters: signature.parameters.map(({ name, type, optional, rest }) => {
            return { name, type: printed(type), optional, rest };
          }),
          returns: printed(signature.returns),
          typeParameters: signature.typeParameters,
          construct: signature.construct,
        })),
      };
    case "parameter":
      return { name: record.name };
    case "opaque":
      return { text: record.text };
    default:
      return { size: record.size };
  }
}

/** Its references are `RoleNode`s. */
export function explainedRecord(record: TypeRecord, role: Role): TypeRecord {
  const isSpelled = !isNamed(record) && !record.exactOf;
  if (role === "printed" && !isSpelled) return { kind: "any", ...nameParts(record) } as TypeRecord;
  const tags = role === "checked" && {
    constraints: record.constraints,
    // An index signature covers the keys of its type without the tags.
    refines: record.refines && isIndexKey(record) ? inRole(record.refines, role) : undefined,
  };
  return {
    kind: record.kind,
    ...structureOf(record, role, isSpelled),
    ...nameParts(record),
    ...tags,
  } as TypeRecord;
}
