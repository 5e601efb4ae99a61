import { isContainer, type LeafKind } from "../../model/kinds.js";
import type { TypeNode, TypeRecord } from "../records.js";
import { lazyNode } from "../references.js";

const exactNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

/** False where `Exact` could change nothing, so that `Exact<string | null>` is plain `string | null`. */
function mayHoldKeys({ record }: TypeNode): boolean {
  if (record.exactOf) return false;
  if (record.kind === "union") return record.members.some(mayHoldKeys);
  if (record.kind === "class") return !record.nominal;
  return isContainer(record) || record.kind === "intersection" || record.kind === "parameter";
}

function withExactContents(record: TypeRecord): object {
  const exactType = <Member extends { type: TypeNode }>(member: Member): Member => ({
    ...member,
    type: exactNode(member.type),
  });
  switch (record.kind) {
    case "array":
    case "set":
      return { element: exactNode(record.element) };
    case "map":
      return { key: exactNode(record.key), element: exactNode(record.element) };
    case "tuple":
      return { elements: record.elements.map(exactType) };
    case "union":
      return { members: record.members.map(exactNode) };
    case "intersection":
      // Each part would refuse the other's keys, so the object parts stay open.
      return { members: record.members.map((part) => ("fields" in part.record ? part : exactNode(part))) };
    case "object":
    case "class":
      return {
        members: undefined,
        fields: record.fields.map(exactType),
        indexSignatures: record.indexSignatures?.map(exactType),
      };
    default:
      record.kind satisfies LeafKind | "enum";
      return {};
  }
}

/** `Exact<T>`: a copy of T's graph in which every object has `exactOf` set, and so refuses undeclared keys. */
export function exactNode(node: TypeNode): TypeNode {
  let exact = exactNodes.get(node);
  if (!exact) {
    exact = !mayHoldKeys(node)
      ? node
      : lazyNode(() => {
          const {
            declaration: _declaration,
            typeArguments: _arguments,
            shape: _shape,
            ...record
          } = node.record;
          return { ...record, ...withExactContents(node.record), exactOf: node } as TypeRecord;
        });
    exactNodes.set(node, exact);
  }
  return exact;
}
