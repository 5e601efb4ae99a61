// Why a sample could not be made.

import { shortName } from "../casting/explaining/type-words.js";
import { isWrapperMark } from "../format/constraints.js";
import type { TypeNode } from "../format/records.js";
import { boundValue } from "../images/bound-values.js";
import { choicesOf, leastSizeOf, requiredPartsOf } from "./least-size.js";

/** Thrown from the part at fault. It is no `Error`, because most are caught and another choice is tried. */
export class Unmet {
  /** From the value that has caught it so far down to that part, as in `.lines[].sku`. */
  path = "";
  /** Follows the place in a sentence, and ends with the fix. */
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

export const GIVE_EXAMPLE = "Give the field or its type an @example that fits.";

export function unmetTags(node: TypeNode): Unmet {
  const tags = (node.record.constraints ?? [])
    .filter(({ name }) => !isWrapperMark(name) && name !== "normalize")
    .map(({ name, limit }) => {
      const value = name === "refine" ? (boundValue(limit as string) as Function | undefined)?.name : limit;
      return value === true ? `@${name}` : `@${name} ${value}`;
    });
  const wanted = tags.length > 0 ? tags.join(" and ") : `all of ${shortName(node)}`;
  return new Unmet(`must meet ${wanted}, and no value that was tried does. ${GIVE_EXAMPLE}`);
}

/** For a type whose smallest value is larger than `most`: follows its parts to the one that makes it so. */
export function unmetSize(root: TypeNode, most: number): Unmet {
  const seen = new Set<TypeNode>();
  let path = "";
  let node = root;
  while (!seen.has(node)) {
    seen.add(node);
    const parts = choicesOf(node)?.map((member) => [member, 1, ""] as const) ?? requiredPartsOf(node);
    const part = parts.find(([type]) => leastSizeOf(type) > most);
    if (!part) break;
    [node, path] = [part[0], path + part[2]];
  }
  const reason =
    node.record.kind === "never"
      ? "is never, which has no value. Make it optional, or leave it out with Omit."
      : leastSizeOf(node) === Infinity
        ? `must hold another ${shortName(node)}, and so on without end. Make it optional, or allow null.`
        : `needs more than ${most} values. Lower its @minItems or its @minLength.`;
  return Object.assign(new Unmet(reason), { path });
}
