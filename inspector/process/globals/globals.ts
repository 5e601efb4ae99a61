// A global's value, with the types that its box or its class gives it.

import type { TypeNode } from "../../../runtime/format/records.js";
import { shapeOf } from "../../../runtime/layout/shapes/shape-of.js";
import { itemAt, type Shape } from "../../../runtime/layout/shapes/shape.js";
import { boolean, text } from "../../records/checks/checks.js";
import { defined } from "../../reports/defined.js";
import {
  caseNameAt,
  fieldLabel,
  mapItem,
  memberShapeOf,
  primitiveText,
  typeLabelOf,
  type ValueReport,
} from "../../values/value-report.js";
import { type Builtins, type SymbolProperty, withSymbols } from "../devtools/builtins.js";
import { propertyAt } from "./global-paths.js";
import { addPart, chooseCase, emptyStandIn, primitiveOf, UNSEEN } from "./live-cases.js";
import type { LiveTypes } from "../live-types.js";
import type { Session } from "../process-reader.js";
import { lengthOf, type Mirror } from "../devtools/remote.js";
import { readKeys, readProperties, type PropertyValue } from "./properties.js";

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

/** A value is read whole before it is given types, since which case of a union it is may depend on a part at any depth. */
interface Seen {
  readonly standIn: unknown;
  report(shape: Shape | undefined): ValueReport;
}

interface Contents {
  readonly standIn: object;
  readonly omitted: number;
  children(shape: Shape | undefined): ValueReport[];
}

function caseIn(declared: Shape | undefined, standIn: unknown): { name?: string; shape?: Shape } {
  if (declared?.kind !== "union") return { shape: declared };
  const number = standIn === UNSEEN ? -1 : chooseCase(declared, standIn);
  return number < 0 ? {} : { name: caseNameAt(declared, number), shape: declared.cases[number] };
}

const leaf = (words: string, standIn: unknown): Seen => ({
  standIn,
  report: (shape) =>
    defined({ type: shape && typeLabelOf(shape), case: caseIn(shape, standIn).name, text: words }),
});

export async function readGlobal(
  session: Session,
  { types, classOf }: TypeFinders,
  path: string,
): Promise<ValueReport> {
  const { remote, builtins } = session;
  let objectsLeft = MOST_OBJECTS;

  const collection = async (value: Mirror, owners: Mirror[]): Promise<Contents> => {
    const count = Math.min(lengthOf(value), MOST_CHILDREN);
    const flat = await remote.hold(flattened, await remote.entriesOf(value), count);
    const properties = await readProperties(session, flat, indicesBelow(2 * count));
    const entries: [key: Seen | undefined, item: Seen][] = [];
    for (let i = 0; i < count; i++) {
      const item = await read(properties[2 * i + 1], owners);
      entries.push([value.subtype === "map" ? await read(properties[2 * i], owners) : undefined, item]);
    }
    const pairs = entries.map(([key, item]) => [key?.standIn, item.standIn] as const);
    return {
      standIn: value.subtype === "map" ? new Map(pairs) : new Set(pairs.map(([, item]) => item)),
      omitted: lengthOf(value) - count,
      children: (shape) =>
        entries.map(([key, item], i) => {
          const report = item.report(childShapeOf(shape, "", 0));
          const keyShape = shape?.kind === "map" ? shape.key : undefined;
          return key ? mapItem(key.report(keyShape), report, i) : { label: `[${i}]`, ...report };
        }),
    };
  };

  const properties = async (
    value: Mirror,
    own: TypeNode | undefined,
    owners: Mirror[],
  ): Promise<Contents> => {
    const isList = value.subtype !== undefined;
    const count = Math.min(lengthOf(value), MOST_CHILDREN);
    const { keys, omitted } = isList
      ? { keys: indicesBelow(count), omitted: lengthOf(value) - count }
      : await readKeys(session, value, MOST_CHILDREN);
    const standIn = emptyStandIn(value, own?.record) as object;
    const parts: Seen[] = [];
    for (const [i, property] of (await readProperties(session, value, keys)).entries()) {
      parts.push(await read(property, owners));
      addPart(standIn, keys[i], parts[i].standIn);
    }
    const children = (shape: Shape | undefined): ValueReport[] =>
      parts.map((part, i) => ({
        label: fieldLabel(keys[i], isList),
        ...part.report(childShapeOf(shape, keys[i], lengthOf(value))),
      }));
    return { standIn, omitted, children };
  };

  const open = async (value: Mirror, owners: Mirror[]): Promise<Seen> => {
    const own = value.subtype ? undefined : await classOf(value);
    const binding = own?.record.kind === "class" ? own.record.binding : undefined;
    const isCollection = value.subtype === "map" || value.subtype === "set";
    const { standIn, omitted, children } = await (isCollection
      ? collection(value, owners)
      : properties(value, own, owners));
    const report = (declared: Shape | undefined): ValueReport => {
      const { name, shape: narrowed } = caseIn(declared, standIn);
      // The declared type has the type arguments, but an instance of a subclass has more fields.
      const shape =
        own && !(narrowed?.kind === "struct" && narrowed.binding === binding) ? shapeOf(own) : narrowed;
      const named = declared?.kind === "union" ? declared : shape;
      const type = named ? typeLabelOf(named) : value.className;
      return defined({ type, case: name, children: children(shape), omitted: omitted || undefined });
    };
    return { standIn, report };
  };

  const read = async (property: PropertyValue, owners: Mirror[]): Promise<Seen> => {
    if (typeof property === "string")
      return leaf(property, property.startsWith("[error") ? new Error() : UNSEEN);
    const words = leafText(property);
    if (words !== undefined) return leaf(words, emptyStandIn(property));
    if (owners.length >= DEEPEST || objectsLeft-- <= 0) return leaf("…", UNSEEN);
    if (await remote.copy(boolean, isAmong, property, ...owners)) return leaf("[circular]", UNSEEN);
    if (property.subtype || !(await remote.copy(boolean, withSymbols(isBox), builtins, property)))
      return open(property, [...owners, property]);
    const [value, boxed] = await readProperties(session, property, ["value", "type"]);
    const node =
      typeof boxed === "string"
        ? undefined
        : types.nodeWith(await remote.copy(text, withSymbols(keyOfType), builtins, boxed));
    const { report } = await read(value, [...owners, property]);
    return { standIn: UNSEEN, report: () => report(node && shapeOf(node)) };
  };

  return { label: path, ...(await read(await propertyAt(session, path), [])).report(undefined) };
}
