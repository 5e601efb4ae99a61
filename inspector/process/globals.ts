// A global's value, with the types that its box or its class gives it.

import type { TypeNode } from "../../runtime/format/records.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { itemAt, type Shape } from "../../runtime/layout/shapes/shape.js";
import { boolean, text } from "../records/checks.js";
import { defined } from "../reports/defined.js";
import {
  caseNameAt,
  fieldLabel,
  mapItem,
  memberShapeOf,
  primitiveText,
  typeLabelOf,
  type ValueReport,
} from "../values/value-report.js";
import { type Builtins, type SymbolProperty, withSymbols } from "./builtins.js";
import { slotAt } from "./global-paths.js";
import { chooseCase, primitiveOf } from "./live-cases.js";
import type { LiveTypes } from "./live-types.js";
import type { Session } from "./process-reader.js";
import { lengthOf, type Mirror } from "./remote.js";
import { readKeys, readSlots, type Slot } from "./slots.js";

const DEEPEST = 12;
const MOST_CHILDREN = 100;
const MOST_OBJECTS = 2000;

export interface TypeFinders {
  readonly types: LiveTypes;
  classOf(instance: Mirror): Promise<TypeNode | undefined>;
}

const isBox = (find: SymbolProperty, builtins: Builtins, value: object) => {
  const prototype = builtins.prototypeOf(value);
  return prototype !== null && find(builtins, prototype, "typeglass.box") === true;
};

const keyOfType = (find: SymbolProperty, builtins: Builtins, type: object) =>
  find(builtins, type, "typeglass.key") ?? "";

const isAmong = (value: object, ...owners: object[]) => {
  for (let i = 0; i < owners.length; i++) if (owners[i] === value) return true;
  return false;
};

/** V8 describes an entry by describing what it holds, so entries themselves are never looked at. */
const flattened = (entries: { key: unknown; value: unknown }[], count: number) => {
  const flat = [];
  for (let i = 0; i < count && i < entries.length; i++) {
    flat[2 * i] = entries[i].key;
    flat[2 * i + 1] = entries[i].value;
  }
  return flat;
};

const indicesBelow = (count: number): string[] => Array.from({ length: count }, (_, i) => `${i}`);

/** V8 describes a date by its `toString`. Parsing that back would put the years below 100 in the wrong century. */
const dateText = (description: string): string =>
  /^\w+ \w+ \d+ [1-9]\d{3} /.test(description) && !Number.isNaN(Date.parse(description))
    ? new Date(description).toISOString().replace(".000", "")
    : description;

function leafText(value: Mirror): string | undefined {
  const { type, subtype, description = "", objectId } = value;
  if (type === "function") return /^class\b\s*[^\s(]/.test(description) ? "[class]" : "[function]";
  if (type === "symbol") return description;
  if (!objectId) return primitiveText(primitiveOf(value));
  if (subtype === "date") return dateText(description);
  return subtype && !/^(array|typedarray|map|set)$/.test(subtype) ? description : undefined;
}

function childShapeOf(shape: Shape | undefined, key: string, length: number): Shape | undefined {
  if (shape?.kind === "struct") return memberShapeOf(shape, key);
  if (shape?.kind === "variadic") return itemAt(shape, +key, length);
  return shape && "element" in shape ? shape.element : undefined;
}

export async function readGlobal(
  session: Session,
  { types, classOf }: TypeFinders,
  path: string,
): Promise<ValueReport> {
  const { remote, builtins } = session;
  let objectsLeft = MOST_OBJECTS;

  const collection = async (
    value: Mirror,
    shape: Shape | undefined,
    owners: Mirror[],
  ): Promise<ValueReport> => {
    const count = Math.min(lengthOf(value), MOST_CHILDREN);
    const flat = await remote.hold(flattened, await remote.entriesOf(value), count);
    const slots = await readSlots(session, flat, indicesBelow(2 * count));
    const children: ValueReport[] = [];
    for (let i = 0; i < count; i++) {
      const [key, item] = slots.slice(2 * i);
      const report = await read(item, childShapeOf(shape, "", 0), owners);
      const keyShape = shape?.kind === "map" ? shape.key : undefined;
      children.push(
        value.subtype === "map"
          ? mapItem(await read(key, keyShape, owners), report, i)
          : { label: `[${i}]`, ...report },
      );
    }
    return { children, omitted: lengthOf(value) - count || undefined };
  };

  const open = async (value: Mirror, declared: Shape | undefined, owners: Mirror[]): Promise<ValueReport> => {
    const isList = value.subtype?.endsWith("array");
    const { keys, omitted } = value.subtype
      ? {
          keys: isList ? indicesBelow(Math.min(lengthOf(value), MOST_CHILDREN)) : [],
          omitted: Math.max(0, lengthOf(value) - MOST_CHILDREN),
        }
      : await readKeys(session, value, MOST_CHILDREN);
    const slots = new Map((await readSlots(session, value, keys)).map((slot, i) => [keys[i], slot]));
    const own = value.subtype ? undefined : await classOf(value);
    const binding = own?.record.kind === "class" ? own.record.binding : undefined;
    const number = declared?.kind === "union" ? chooseCase(declared, value, slots, binding) : -1;
    const narrowed = declared?.kind === "union" ? declared.cases[number] : declared;
    // The declared type has the type arguments, but an instance of a subclass has more fields.
    const shape =
      own && !(narrowed?.kind === "struct" && narrowed.binding === binding) ? shapeOf(own) : narrowed;
    const named = declared?.kind === "union" ? declared : shape;
    const head = {
      type: named ? typeLabelOf(named) : value.className,
      case: declared?.kind === "union" && number >= 0 ? caseNameAt(declared, number) : undefined,
    };
    if (value.subtype && !isList) return { ...head, ...(await collection(value, shape, owners)) };
    const children: ValueReport[] = [];
    for (const [key, slot] of slots) {
      children.push({
        label: fieldLabel(key, isList),
        ...(await read(slot, childShapeOf(shape, key, lengthOf(value)), owners)),
      });
    }
    return { ...head, children, omitted: omitted || undefined };
  };

  const read = async (slot: Slot, shape: Shape | undefined, owners: Mirror[]): Promise<ValueReport> => {
    const type = shape && typeLabelOf(shape);
    if (typeof slot === "string") return defined({ type, text: slot });
    const leaf = leafText(slot);
    if (leaf !== undefined) {
      const number = shape?.kind === "union" ? chooseCase(shape, slot, new Map()) : -1;
      return defined({
        type,
        case: shape?.kind === "union" && number >= 0 ? caseNameAt(shape, number) : undefined,
        text: leaf,
      });
    }
    if (owners.length >= DEEPEST || objectsLeft-- <= 0) return defined({ type, text: "…" });
    if (await remote.copy(boolean, isAmong, slot, ...owners)) return defined({ type, text: "[circular]" });
    if (slot.subtype || !(await remote.copy(boolean, withSymbols(isBox), builtins, slot))) {
      return defined(await open(slot, shape, [...owners, slot]));
    }
    const [value, boxed] = await readSlots(session, slot, ["value", "type"]);
    const node =
      typeof boxed === "string"
        ? undefined
        : types.nodeWith(await remote.copy(text, withSymbols(keyOfType), builtins, boxed));
    return read(value, node && shapeOf(node), [...owners, slot]);
  };

  return { label: path, ...(await read(await slotAt(session, path), undefined, [])) };
}
