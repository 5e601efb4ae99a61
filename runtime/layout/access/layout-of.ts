import type { TypeNode } from "../../format/records.js";
import { nodeOfArgument, specialisedOf } from "../../reflection/type-argument.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import { SIZE_LIMIT } from "../packing/plan.js";
import { findLayoutRecord, layoutRecordOf, planWith } from "../packing/records.js";
import { unsizedPart } from "../shapes/unsupported-parts.js";
import { shapeOf } from "../shapes/shape-of.js";
import { refuseAs } from "../values/find-misfit.js";
import { createLayout, isWithin, refuseAccess, type Layout } from "./layout.js";
import { caseReaderOf } from "./cases.js";
import { readerOf } from "./read.js";
import { inPlaceWriterOf } from "./write.js";

/** From records alone. */
function layoutOfNode(type: TypeNode): Layout<unknown> {
  const shape = shapeOf(type);
  const recorded = findLayoutRecord(shape);
  const plan = planWith(shape, recorded);
  if (!plan) {
    const { place, reason } = unsizedPart(shape, SIZE_LIMIT);
    throw new TypeError(
      `typeglass: the type has no fixed layout: ${place} ${reason}. Use encode and decode.`,
    );
  }
  const { size } = plan;
  const [read, write, caseAt] = [readerOf(plan), inPlaceWriterOf(plan), caseReaderOf(plan)];
  // Cases may be named after types, which a record of the same shape need not share.
  const own = layoutRecordOf(type, plan);
  return createLayout(
    { ...own, ...recorded, type, cases: own.cases },
    {
      read: (view, at) => (isWithin(view, at, size) ? read(view, at) : refuseAccess(view, at, size)),
      caseAt: (view, at) => (isWithin(view, at, size) ? caseAt(view, at) : refuseAccess(view, at, size)),
      write(view, at, value) {
        if (!isWithin(view, at, size)) refuseAccess(view, at, size, true);
        if (!write(view, at, value)) refuseAs(shape, value);
      },
    },
  );
}

/** The layout that Swift would give T. */
export function layoutOf<T>(type?: TypeArgument<T>): Layout<T> {
  const node = nodeOfArgument(type, "layoutOf");
  const specialised = specialisedOf(type as Type) as { layout?: () => Layout<unknown> };
  if (!specialised.layout) {
    const layout = layoutOfNode(node);
    specialised.layout = () => layout;
  }
  return specialised.layout() as Layout<T>;
}
