import { positionsOf } from "./bits.js";
import type { Plan } from "./plan.js";

export type BitRole = "payload" | "tag" | "spare" | "padding";

export interface Bit {
  readonly role: BitRole;
  /** Whether a tag bit is one. */
  readonly set?: true;
}

/** What each bit does in one case, lowest address first. A type that is not a union has only case 0. */
export function bitRolesOf(plan: Plan, caseNumber = 0): Bit[] {
  const { payload, pattern } =
    plan.kind === "union" ? plan.cases[caseNumber] : { payload: plan, pattern: { mask: 0n, bits: 0n } };
  const picture: Bit[] = Array.from({ length: 8 * plan.size }, () => ({ role: "padding" }));
  const paint = (mask: bigint, bit: Bit): void => {
    for (const position of positionsOf(mask)) picture[position] = bit;
  };
  paint(payload.used & ~payload.spare, { role: "payload" });
  paint(pattern.mask, { role: "tag" });
  paint(pattern.bits, { role: "tag", set: true });
  paint(plan.spare & plan.used, { role: "spare" });
  return picture;
}
