import { formatPath } from "../../casting/issue.js";
import type { LayoutRecord } from "../../format/layouts.js";
import { EncodeError } from "../errors.js";
import type { Plan } from "../packing/plan.js";
import { planWith } from "../packing/records.js";
import { caseNamesOf } from "../shapes/case-names.js";
import { shapeOf } from "../shapes/shape-of.js";
import { refuseAs } from "../values/find-misfit.js";
import { LAYOUT_RECORD, type Layout } from "./layout.js";
import { NUMBER_ACCESSORS, type Accessors } from "./number-accessors.js";
import { caseReaderOf } from "./cases.js";
import { readerOf } from "./read.js";
import { routeTo, type Place, type Route } from "./field-routes.js";
import { dataViewOf } from "./words.js";
import { inPlaceWriterOf } from "./write.js";

type FieldName<T> = T extends readonly unknown[] ? number : T extends object ? keyof T : never;
type FieldType<T, Name> = T extends object ? (Name extends keyof T ? T[Name] : never) : never;

/** One field of every element of an array in memory. */
export interface FieldView<T> extends Accessors<T> {
  readonly length: number;
  /** The case that the field holds, as an index among its type's members in declared order. */
  caseAt(index: number): number;
  /** Using it on an element whose case lacks the field throws. */
  field<Name extends FieldName<T>>(name: Name): FieldView<FieldType<T, Name>>;
}

/** An array of values in memory, one every `stride` bytes. */
export interface ArrayView<T> extends FieldView<T>, Iterable<T> {}

interface Elements {
  readonly view: DataView;
  readonly length: number;
  readonly stride: number;
  readonly plan: Plan;
}

// Errors are made apart from the functions that run for every element, so that engines inline those.

function refuseIndex(index: number, length: number): never {
  throw new RangeError(`typeglass: index ${index} is outside a view of ${length} elements.`);
}

function refuseCase(index: number, path: readonly PropertyKey[], { plan }: Place, number: number): never {
  const found = caseNamesOf(plan.shape)[number];
  throw new TypeError(`typeglass: element ${index} has no field ${formatPath(path)}: its case is ${found}.`);
}

const startOf = ({ length, stride }: Elements, index: number): number =>
  index >>> 0 === index && index < length ? index * stride : refuseIndex(index, length);

const accessTo = ({ plan, offset, borrowed }: Place) => ({
  shape: plan.shape,
  offset,
  read: readerOf(plan, borrowed),
  write: inPlaceWriterOf(plan, borrowed),
  caseAt: caseReaderOf(plan, borrowed),
});
type Access = ReturnType<typeof accessTo>;

/** Keeps each view that it makes, so that asking for a field inside a loop costs only a look-up. */
function fieldsBelow(
  elements: Elements,
  path: readonly PropertyKey[],
): (name: PropertyKey) => FieldView<never> {
  const made = new Map<PropertyKey, FieldView<unknown>>();
  return (name) => {
    if (!made.has(name)) made.set(name, fieldView(elements, [...path, name]));
    return made.get(name) as FieldView<never>;
  };
}

function fieldView(elements: Elements, path: readonly PropertyKey[]): FieldView<unknown> {
  const { view, length, plan } = elements;
  const places: Place[] = [];
  const route = routeTo({ plan, offset: 0, borrowed: 0n }, path, (place) => {
    places.push(place);
    return accessTo(place);
  });
  if (!route) throw new TypeError(`typeglass: the elements have no field ${formatPath(path)}.`);

  const find = (index: number, start: number): Access => {
    let step: Route<Access> = route;
    while (step.end === undefined) {
      const number: number = step.caseAt(view, start + step.place.offset);
      step = step.branches[number] ?? refuseCase(index, path, step.place, number);
    }
    return step.end;
  };
  const { offset: onlyOffset } = places[0];
  const locateInStruct = (index: number): number => startOf(elements, index) + onlyOffset;
  const locateInUnion = (index: number): number => {
    const start = startOf(elements, index);
    return start + find(index, start).offset;
  };
  const getter =
    <Result>(use: "read" | "caseAt") =>
    (index: number): Result => {
      const start = startOf(elements, index);
      const access = find(index, start);
      return access[use](view, start + access.offset) as Result;
    };
  const general: Accessors<unknown> = {
    get: getter("read"),
    set(index, value) {
      const start = startOf(elements, index);
      const { write, offset, shape } = find(index, start);
      if (!write(view, start + offset, value)) refuseAs(shape, value, [index, ...path]);
    },
  };

  const sizes = places.map(
    ({ plan: { shape } }) => shape.kind === "scalar" && !shape.writeCondition && shape.size,
  );
  const quick = sizes[0] && sizes.every((size) => size === sizes[0]) ? NUMBER_ACCESSORS[sizes[0]] : undefined;
  const locate = route.end ? locateInStruct : locateInUnion;
  const { get, set } = quick?.(view, locate, general) ?? general;
  return {
    length,
    get,
    set,
    caseAt: getter("caseAt"),
    field: fieldsBelow(elements, path),
  };
}

/** Sees memory as an array of as many values as fit. Nothing is copied. */
export function viewOf<T>(layout: Layout<T>, memory: ArrayBufferLike | ArrayBufferView): ArrayView<T> {
  const record = (layout as { [LAYOUT_RECORD]?: LayoutRecord } | undefined)?.[LAYOUT_RECORD];
  if (!record) throw new TypeError("typeglass: viewOf takes a layout first: viewOf(layoutOf<T>(), buffer).");
  const view = dataViewOf(memory, "viewOf");
  // The last element needs no padding after it.
  const length = Math.floor((view.byteLength - Math.max(1, layout.size)) / layout.stride) + 1;
  const elements = {
    view,
    length,
    stride: layout.stride,
    plan: planWith(shapeOf(record.type), record) as Plan,
  };
  const get = (index: number): T => layout.read(view, startOf(elements, index));
  return {
    length,
    get,
    set(index, value) {
      try {
        layout.write(view, startOf(elements, index), value);
      } catch (error) {
        // The layout may come from another copy of the runtime, with its own class of error.
        const { name, path, reason } = Object(error) as EncodeError;
        throw name === "EncodeError" ? new EncodeError([index, ...path], reason) : error;
      }
    },
    caseAt: (index) => layout.caseAt(view, startOf(elements, index)),
    field: fieldsBelow(elements, []),
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield get(index);
    },
  };
}
