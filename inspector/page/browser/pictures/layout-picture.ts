// A layout bit by bit: a row for each case, with the bytes in address order and each byte's highest bit on the left.

import type { TypeNode } from "../../../../runtime/format/records.js";
import { type Bit, type BitRole, bitRolesOf } from "../../../../runtime/layout/packing/bit-roles.js";
import { strideOf } from "../../../../runtime/layout/packing/swift-rules.js";
import type { Plan } from "../../../../runtime/layout/packing/plan.js";
import { planWith } from "../../../../runtime/layout/packing/records.js";
import { caseNamesOf } from "../../../../runtime/layout/shapes/case-names.js";
import { shapeOf } from "../../../../runtime/layout/shapes/shape-of.js";
import { isEnumMember, nameOf } from "../../../records/names.js";
import { fixedPlanOf } from "../../../records/layout-plans.js";
import { counted, grouped, shortened } from "../../../wording.js";
import { type Child, element, facts, fillInBatches } from "../dom.js";
import type { Model } from "../model.js";

/** Up to this size a case takes one line, so that cases can be compared at a glance. */
const LONGEST_SINGLE_LINE = 24;
const BYTES_PER_LINE = 16;
const BYTES_PER_BATCH = 512;
const MOST_BYTES_SAMPLED = 8192;

const MEANINGS: Record<BitRole, string> = {
  payload: "holds a value",
  tag: "tells the case: 0 or 1",
  spare: "free for an enclosing union",
  padding: "unused",
};

interface Span {
  readonly name: string;
  readonly type: string;
  readonly offset: number;
  readonly size: number;
}

/** Undefined for a type that has no fixed size, or takes no room. */
export function planFor({ program, catalogue }: Model, node: TypeNode): Plan | undefined {
  const shape = shapeOf(node);
  return fixedPlanOf(shape, program.budget)?.size
    ? planWith(shape, catalogue.recordedLayoutOf(node))
    : undefined;
}

/** The innermost fields that take room. */
function spansOf(root: Plan): Span[] {
  const spans: Span[] = [];
  const pending = [{ plan: root, name: "", offset: 0 }];
  for (const { plan, name, offset } of pending) {
    if (plan.size === 0) continue;
    if (plan.kind !== "struct") spans.push({ name, type: nameOf(plan.shape.node), offset, size: plan.size });
    for (const field of plan.kind === "struct" ? plan.fields : []) {
      pending.push({
        plan: field.plan,
        name: shortened((name && `${name}.`) + field.name, 80),
        offset: offset + field.offset,
      });
    }
  }
  return spans;
}

function byteCell(bits: readonly Bit[], offset: number): HTMLElement {
  const cells = bits.map(({ role, set }, i) => {
    const digit = role === "tag" ? (set ? "1" : "0") : "";
    const title = `byte ${offset}, bit ${i}: ${role} ${digit}`.trim();
    return element("i", { class: `bit ${role}${set ? " set" : ""}`, title }, digit);
  });
  return element("span", "byte", cells.reverse());
}

function placed(cell: HTMLElement, start: number, length: number): HTMLElement {
  cell.style.gridColumn = `${start + 1} / span ${length}`;
  return cell;
}

function summaryOf(bits: readonly Bit[]): string {
  const counts = Object.keys(MEANINGS).map(
    (role) => [role, bits.filter((bit) => bit.role === role).length] as const,
  );
  return counts
    .filter(([, count]) => count > 0)
    .map(([role, count]) => counted(count, `${role} bit`))
    .join(", ");
}

const rulerOf = (start: number, length: number): Child =>
  Array.from({ length }, (_, i) => element("span", "offset", String(start + i)));

function caseRow(plan: Plan, number: number, name: string | undefined, width: number): HTMLElement {
  const bits = bitRolesOf(plan, number);
  const spans = spansOf(plan.kind === "union" ? plan.cases[number].payload : plan);
  const starts = Array.from({ length: Math.ceil(plan.size / width) }, (_, line) => line * width);
  const lines = element("div", { role: "img", "aria-label": `${name ?? "Layout"}: ${summaryOf(bits)}` });
  const more = fillInBatches(lines, starts, BYTES_PER_BATCH / BYTES_PER_LINE, (start) => {
    const end = Math.min(plan.size, start + width);
    const bytes = Array.from({ length: end - start }, (_, i) => start + i).map((offset) =>
      byteCell(bits.slice(8 * offset, 8 * offset + 8), offset),
    );
    const labels = spans
      .filter(({ offset, size }) => offset < end && offset + size > start)
      .map(({ name: field, type, offset, size }) => {
        const title = `${field && `${field}: `}${shortened(type, 200)}, ${counted(size, "byte")} at ${offset}`;
        const label = element(
          "span",
          { class: "span", title },
          field && element("span", {}, field),
          element("small", {}, shortened(type, 60)),
        );
        return placed(
          label,
          Math.max(offset, start) - start,
          Math.min(offset + size, end) - Math.max(offset, start),
        );
      });
    return [
      starts.length > 1 && element("div", "line", rulerOf(start, end - start)),
      element("div", "line", bytes, labels),
    ];
  });
  return element(
    "div",
    "case",
    element("code", { class: "case-name", title: name }, name),
    element("div", {}, lines, more),
  );
}

export const legend = (): HTMLElement =>
  element(
    "ul",
    "legend",
    Object.entries(MEANINGS).map(([role, meaning]) =>
      element(
        "li",
        {},
        element("i", `swatch ${role}`),
        role === "tag" && element("i", "swatch tag set"),
        element("b", {}, role),
        ` ${meaning}`,
      ),
    ),
  );

/** A byte whose tag bits differ between cases keeps room for their digits, however many bytes share its line. */
function columnsOf(plan: Plan, width: number): string {
  const cases = plan.kind === "union" ? plan.cases.length : 1;
  // Cases keep their tags in different bytes, so each is looked at, up to a limit.
  const numbers = Array.from(
    { length: Math.min(cases, Math.ceil(MOST_BYTES_SAMPLED / plan.size)) },
    (_, i) => i,
  );
  const tagged = new Set(
    numbers.flatMap((number) =>
      bitRolesOf(plan, number).flatMap(({ role, set }, i) =>
        role === "tag" && set ? [(i >> 3) % width] : [],
      ),
    ),
  );
  return Array.from(
    { length: width },
    (_, column) => `minmax(${tagged.has(column) ? 88 : 24}px, 136px)`,
  ).join(" ");
}

export function layoutPicture(plan: Plan): Child {
  const width = plan.size <= LONGEST_SINGLE_LINE ? plan.size : BYTES_PER_LINE;
  const names =
    plan.kind === "union"
      ? caseNamesOf(plan.shape).map((name, i) =>
          isEnumMember(plan.shape.cases[i].node) ? nameOf(plan.shape.cases[i].node) : shortened(name, 200),
        )
      : [undefined];
  const ruler =
    plan.size === width &&
    element(
      "div",
      { class: "case", "aria-hidden": "true" },
      element("span", "offset", plan.kind === "union" && "byte"),
      element("div", "line", rulerOf(0, width)),
    );
  const rows = element("div", plan.kind === "union" ? "picture" : "picture single", ruler);
  rows.style.setProperty("--columns", columnsOf(plan, width));
  const batch = Math.max(4, Math.min(32, Math.floor(BYTES_PER_BATCH / plan.size)));
  const more = fillInBatches(rows, [...names.keys()], batch, (number) =>
    caseRow(plan, number, names[number], width),
  );
  return [
    facts([
      ["Size", counted(plan.size, "byte")],
      ["Stride", grouped(strideOf(plan))],
      ["Alignment", String(plan.alignment)],
      ["Extra inhabitants", grouped(plan.inhabitants.count)],
      ["Strategy", plan.strategy],
    ]),
    element("div", "scroller card", rows),
    more,
  ];
}
