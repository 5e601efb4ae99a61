import { itemAt, type Shape } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "../records/budget.js";
import { defined } from "../reports/defined.js";
import { counted } from "../wording.js";
import type { TracedCase } from "./inert-shapes.js";
import {
  caseNameAt,
  fieldLabel,
  mapItem,
  memberShapeOf,
  primitiveText,
  typeLabelOf,
  type ValueReport,
} from "./value-report.js";

/** A tree takes far more memory than the bytes behind it. */
const MOST_PARTS = 100_000;
const MOST_BYTES_SHOWN = 64;

function builtinText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(+value) ? "Invalid Date" : value.toISOString();
  const buffer = ArrayBuffer.isView(value) ? value.buffer : value;
  if (!(buffer instanceof ArrayBuffer)) return String(value);
  const hex = Buffer.from(buffer).toString("hex", 0, MOST_BYTES_SHOWN).replace(/../g, " $&");
  return `<${counted(buffer.byteLength, "byte")}${hex && ":"}${hex}${buffer.byteLength > MOST_BYTES_SHOWN ? " …" : ""}>`;
}

/** `root` was read through the tracing copy of `rootShape`. */
export function treeOfTraced(rootShape: Shape, root: unknown, budget: Budget): ValueReport {
  let partsLeft = MOST_PARTS;

  const childrenOf = <Item>(
    all: readonly Item[],
    report: (item: Item, index: number) => ValueReport,
  ): ValueReport => {
    const children: ValueReport[] = [];
    while (children.length < all.length && partsLeft-- > 0)
      children.push(report(all[children.length], children.length));
    return { children, omitted: all.length - children.length || undefined };
  };
  const items = (values: Iterable<unknown>, shapeAt: (index: number) => Shape): ValueReport =>
    childrenOf([...values], (item, i) => ({ label: `[${i}]`, ...tree(shapeAt(i), item) }));
  const members = (owner: object, shapeAt: (key: string) => Shape): ValueReport =>
    childrenOf(Object.entries(owner), ([key, item]) => ({
      label: budget.paid(fieldLabel(key, Array.isArray(owner))),
      ...tree(shapeAt(key), item),
    }));

  const contents = (shape: Shape, value: unknown): ValueReport => {
    const isObject = typeof value === "object" && value !== null;
    if (shape.kind === "union") {
      const chosen = isObject
        ? (value as TracedCase)
        : {
            number: shape.cases.findIndex((each) => each.kind === "constant" && each.value === value),
            value,
          };
      budget.spend(shape.cases.length / 16);
      return {
        case: caseNameAt(shape, chosen.number),
        ...contents(shape.cases[chosen.number], chosen.value),
      };
    }
    if (!isObject) return { text: budget.paid(primitiveText(value)) };
    switch (shape.kind) {
      case "struct":
        return members(value, (key) => memberShapeOf(shape, key) as Shape);
      case "array":
      case "set":
        return items(value as unknown[], () => shape.element);
      case "variadic":
        return items(value as unknown[], (i) => itemAt(shape, i, (value as unknown[]).length));
      case "map":
        return childrenOf([...(value as Map<unknown, unknown>)], ([key, item], i) =>
          mapItem(tree(shape.key, key), tree(shape.element, item), i),
        );
      case "json":
        return members(value, () => shape);
      default:
        return { text: builtinText(value) };
    }
  };

  const tree = (shape: Shape, value: unknown): ValueReport =>
    defined({ type: typeLabelOf(shape), ...contents(shape, value) });

  return tree(rootShape, root);
}
