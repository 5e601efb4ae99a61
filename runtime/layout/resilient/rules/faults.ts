// Tags that cannot mean what they say. The build and the runtime report the same fault.

import { shortName } from "../../../casting/explaining/type-words.js";
import { LARGEST_DESCRIPTION } from "../../../format/description.js";
import { reachableFrom } from "../../../format/graph.js";
import { printKey } from "../../../format/print.js";
import { casesOf, partsOf, type Shape, type StructShape } from "../../shapes/shape.js";
import { descriptionOf } from "../description/describe.js";
import { type Fallback, fallbacksOf, heldShapeOf } from "./fallbacks.js";
import { formerNamesOf, namesOf } from "./names.js";

export interface ResilienceFault {
  readonly reason: string;
  readonly fix: string;
}

/** Each list is a name and the former ones. */
function nameFault(owner: Shape, lists: readonly (readonly string[])[]): ResilienceFault | undefined {
  const holders = new Map(lists.map(([name]) => [name, name]));
  for (const [name, ...former] of lists) {
    for (const each of former) {
      const holder = holders.get(each) ?? name;
      holders.set(each, holder);
      if (holder === name) continue;
      return {
        reason: `in ${shortName(owner.node)}, ${printKey(name)} is @formerly ${printKey(each)}, but that name also stands for ${printKey(holder)}`,
        fix: "Older bytes could mean either. Do not use a name again: rename the other one.",
      };
    }
  }
  return undefined;
}

function fallbackFault({ text, union, substitute }: Fallback): ResilienceFault | undefined {
  if (substitute) return undefined;
  return {
    reason: `@fallback ${text || "with no value"} is not a case of ${shortName(union.node)}`,
    fix: 'Give one of its literals, a member of its enum or the tag of one of its objects, as in @fallback "other". For the items of a list, put the tag on their type.',
  };
}

function structFault(shape: StructShape): ResilienceFault | undefined {
  const bare = shape.fields.find(({ declared }) => declared?.formerly?.length === 0);
  if (bare)
    return {
      reason: `the @formerly of ${printKey(bare.name)} gives no name`,
      fix: "Write it as `@formerly title`.",
    };
  if (
    shape.signatures
      .slice(0, -1)
      .some(({ key }) => typeof key === "object" && key.record.kind === "intersection")
  ) {
    return {
      reason: `${shortName(shape.node)} has several index signatures, and the key of one is an intersection`,
      fix: "Give that key a single pattern.",
    };
  }
  return nameFault(
    shape,
    shape.fields.map((field) => [field.name, ...formerNamesOf(field)]),
  );
}

/** All the shapes that reading a value can meet, with the tags of fields on them. */
export const shapesBelow = (root: Shape): Shape[] => [
  ...reachableFrom([root], (shape) => [
    ...partsOf(shape),
    ...(shape.kind === "struct" ? shape.fields.map(heldShapeOf) : []),
  ]),
];

export function resilienceFault(root: Shape): ResilienceFault | undefined {
  for (const shape of shapesBelow(root)) {
    const members = casesOf(shape).filter((each) => each.kind === "constant" && namesOf(each).length > 0);
    const fault =
      (shape.kind === "struct" ? structFault(shape) : nameFault(shape, members.map(namesOf))) ??
      fallbacksOf(shape).map(fallbackFault).find(Boolean);
    if (fault) return fault;
  }
  if (descriptionOf(root).length <= LARGEST_DESCRIPTION) return undefined;
  return {
    reason: `the description of ${shortName(root.node)} exceeds ${LARGEST_DESCRIPTION} bytes`,
    fix: "Encode a smaller part of it.",
  };
}
