import type { LiteralValue, TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { isIn } from "../../model/kinds.js";
import { discriminantOf } from "../../model/unions/discriminants.js";
import { membersOf } from "./part-checks.js";

export const choiceOf = (values: readonly LiteralValue[]): TypeNode => ({
  record: {
    kind: "union",
    members: [...new Set(values)].map((value) => ({ record: { kind: "literal", value } })),
  },
});

/** For a union whose objects one field tells apart. No other member need then be looked at. */
export const taggedMembers = /* @__PURE__ */ cached((union: TypeNode) => {
  const objects = membersOf(union).filter(
    ({ record }) => !isIn(record, "primitive", "narrowed", "nil", "list"),
  );
  const tag = objects.length > 1 && discriminantOf(objects);
  if (!tag) return undefined;
  const byValue = new Map<unknown, TypeNode>(
    tag.values.flatMap((values, i) => values.map((each) => [each, objects[i]])),
  );
  return { ...tag, objects, type: choiceOf(tag.values.flat()), byValue };
});
