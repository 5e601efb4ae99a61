import { keyOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { thrownBy } from "../../runtime/format/thrown.js";

/** What a call may throw, each type once: of a function, a function or null, or a class's constructor. */
export function thrownTypesOf({ record }: TypeNode): TypeNode[] {
  const thrown =
    record.kind === "class"
      ? (record.constructors ?? []).flatMap(({ throws = [] }) => throws)
      : record.kind === "union"
        ? record.members.flatMap((member) => thrownBy(member.record))
        : thrownBy(record);
  return [...new Map(thrown.map((node) => [keyOf(node), node])).values()];
}
