// What the docs promise for the types of random-types.js, worked out the slow and plain way. It shares no code with
// the runtime, and knows nothing of records.

const isObject = (value) => typeof value === "object" && value !== null;
const isPlain = (value) => isObject(value) && Object.getPrototypeOf(value) === Object.prototype;

const isFlattenedByFields = (value) =>
  !isObject(value) || [Array, Date, RegExp, Uint8Array, Set, Map].some((each) => value instanceof each);

const classIn = (type) => (type.is === "extended" ? type.base : type.is === "class" ? type : undefined);
export const fieldsIn = (type) =>
  type.is === "extended" ? [...type.base.fields, ...type.added] : type.fields;

export const membersOf = (type) =>
  type.is === "self"
    ? membersOf(type.target)
    : type.is === "union"
      ? type.members.flatMap(membersOf)
      : [type];

/** After flattening, the order in which members are ranked. Each is summed over every depth, and more is better. */
const MERITS = ["parts", "instances", "unrounded"];

/** How many lists, primitives and built-in objects one reading flattens, and another keeps. */
function flattenedOnlyBy(first, second) {
  const theirs = new Map(second.children);
  const shared = first.children.filter(([key]) => theirs.has(key));
  const own = first.flattens && !second.flattens ? 1 : 0;
  return shared.reduce((sum, [key, child]) => sum + flattenedOnlyBy(child, theirs.get(key)), own);
}

function outranks(first, second) {
  const leads = [
    flattenedOnlyBy(second, first) - flattenedOnlyBy(first, second),
    ...MERITS.map((merit) => first[merit] - second[merit]),
  ];
  return leads.find((lead) => lead !== 0) > 0;
}

/**
 * A reading is one way to see a value as a type: { type, value, children } and its merits. `children` holds pairs of
 * a key and a reading. Under a union it also has the union's `members` and the index of the `chosen` one.
 */
function reading(type, value, children = [], own = {}) {
  if (children.some(([, child]) => !child)) return undefined;
  const total = (merit) => children.reduce((sum, [, child]) => sum + child[merit], own[merit] ?? 0);
  const merits = Object.fromEntries(MERITS.map((merit) => [merit, total(merit)]));
  return { type, value, children, flattens: own.flattens, ...merits, parts: merits.parts + 1 };
}

function readFields(type, value, classes) {
  if (value == null) return undefined;
  const [fields, declaredClass] = [fieldsIn(type), classIn(type)];
  const isInstance = declaredClass !== undefined && value instanceof classes[declaredClass.name];
  const isWeak = fields.length > 0 && fields.every((field) => field.optional);
  if (isWeak && (!isObject(value) || Array.isArray(value))) return undefined;
  if (declaredClass?.isNominal && !isInstance) return undefined;
  if (declaredClass?.hasMethod && typeof value.describe !== "function") return undefined;
  const children = fields.flatMap(({ name, type: held, optional }) => {
    if (!(name in Object(value))) return optional ? [] : [[name, undefined]];
    const all = optional ? { is: "union", members: [held, { is: "undefined" }] } : held;
    return [[name, read(all, value[name], classes)]];
  });
  // A plain object would come back changed from a class, so its look-alike ranks higher.
  const instances = declaredClass ? (isInstance ? 1 : -1) : 0;
  return reading(type, value, children, { flattens: isFlattenedByFields(value), instances });
}

/** The best reading of a value, or undefined if it does not fit. */
export function read(type, value, classes) {
  const leaf = (fits, own) => (fits ? reading(type, value, [], own) : undefined);
  const holder = (fits, entries, typeAt = () => type.item) =>
    fits
      ? reading(
          type,
          value,
          entries().map(([key, item]) => [key, read(typeAt(key), item, classes)]),
        )
      : undefined;
  const items = () => [...[...value].entries()];
  switch (type.is) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "undefined":
      return leaf(typeof value === type.is);
    case "f32":
      return typeof value === "number"
        ? leaf(true, { unrounded: -!Object.is(Math.fround(value), value) })
        : undefined;
    case "null":
      return leaf(value === null);
    case "literal":
      return leaf(value === type.value);
    case "builtin":
      return leaf(value instanceof globalThis[type.name], { instances: 1 });
    case "array":
      return holder(Array.isArray(value), items);
    case "tuple":
      return holder(Array.isArray(value) && value.length === type.items.length, items, (i) => type.items[i]);
    case "set":
      return holder(value instanceof Set, items);
    case "map":
      return holder(value instanceof Map, () => [...value]);
    case "dictionary":
      return holder(isPlain(value), () => Object.entries(value));
    case "object":
    case "class":
    case "extended":
      return readFields(type, value, classes);
    case "self":
    case "union": {
      const members = membersOf(type);
      const readings = members.map((member) => read(member, value, classes));
      const fitting = readings.filter(Boolean);
      const best = fitting.reduce((holder, each) => (outranks(each, holder) ? each : holder), fitting[0]);
      return best && { ...best, members, chosen: readings.indexOf(best), fitting: fitting.length };
    }
  }
}

export const readingsIn = (root) => [root, ...root.children.flatMap(([, child]) => readingsIn(child))];

const isEmptyType = (type) => type.is === "object" && type.fields.length === 0;

/** `{}` also takes a primitive or an array. JSON keeps it whole, as it does an `unknown`. */
const isWhole = ({ type, value }) => isEmptyType(type) && (!isObject(value) || Array.isArray(value));

const isJson = (value) =>
  Array.isArray(value) || isPlain(value)
    ? Object.values(value).every(isJson)
    : value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** The stated limit: bytes refuse a primitive or an array that is declared as `{}`. */
export const holdsWhole = (root) => readingsIn(root).some(isWhole);

/** The stated limit: what no type describes is refused, or comes back as plain JSON. */
export const holdsUntypedNonJson = (root) =>
  readingsIn(root).some((each) => isWhole(each) && !isJson(each.value));

/** What a reading keeps of its value. Bytes round an `f32`. */
export function keptBy({ type, value, children }, classes, format) {
  if (isWhole({ type, value })) return value;
  const entries = children.map(([key, child]) => [key, keptBy(child, classes, format)]);
  const items = entries.map(([, item]) => item);
  switch (type.is) {
    case "f32":
      return format === "bytes" ? Math.fround(value) : value;
    case "array":
    case "tuple":
      return items;
    case "set":
      return new Set(items);
    case "map":
      return new Map(entries);
    case "dictionary":
    case "object":
      return Object.fromEntries(entries);
    case "class":
    case "extended":
      return Object.assign(new classes[classIn(type).name](), Object.fromEntries(entries));
    default:
      return value;
  }
}

/** The JSON form of what a reading keeps. */
export function jsonOf({ type, value, children }) {
  if (isWhole({ type, value })) return value;
  switch (type.is) {
    case "undefined":
      return null;
    case "bigint":
      return String(value);
    case "builtin":
      return type.name === "Date" ? value.toISOString() : type.name === "RegExp" ? String(value) : [...value];
    case "array":
    case "tuple":
    case "set":
      return children.map(([, child]) => jsonOf(child));
    case "map":
      return children.map(([key, child]) => [key, jsonOf(child)]);
    case "dictionary":
    case "object":
    case "class":
    case "extended": {
      const present = children.filter(([, child]) => child.value !== undefined);
      return Object.fromEntries(present.map(([key, child]) => [key, jsonOf(child)]));
    }
    default:
      return value;
  }
}

/** Whether some value of the type is written as exactly this JSON. */
function writesAs(type, json, isField = false) {
  const isText = (pattern) => typeof json === "string" && pattern.test(json);
  const isListOf = (test) => Array.isArray(json) && json.every(test);
  if (json !== null && isWhole({ type, value: json })) return true;
  switch (type.is) {
    case "undefined":
      return json === null && !isField;
    case "bigint":
      return isText(/^-?\d+$/);
    case "builtin":
      if (type.name === "Uint8Array")
        return isListOf((item) => item === (typeof item === "number" && item & 255));
      return isText(type.name === "Date" ? /^\d{4}-.*Z$/ : /^\/.*\/\w*$/);
    case "array":
    case "set":
      return isListOf((item) => writesAs(type.item, item));
    case "tuple":
      return json?.length === type.items.length && isListOf((item, i) => writesAs(type.items[i], item));
    case "map":
      return isListOf((pair) => writesAs({ is: "tuple", items: [{ is: "string" }, type.item] }, pair));
    case "dictionary":
      return isPlain(json) && Object.values(json).every((item) => writesAs(type.item, item, true));
    case "object":
    case "class":
    case "extended": {
      const fields = fieldsIn(type);
      const isWritten = ({ name, type: held, optional }) =>
        name in json ? writesAs(held, json[name], true) : optional || read(held, undefined) !== undefined;
      const isDeclared = (key) => fields.some(({ name }) => name === key);
      return isPlain(json) && Object.keys(json).every(isDeclared) && fields.every(isWritten);
    }
    case "self":
    case "union":
      return membersOf(type).some((member) => writesAs(member, json, isField));
    default:
      return read(type, json) !== undefined;
  }
}

/** The stated limit: of two members with the same JSON the first is read, and `null` wins over `undefined`. */
export function isShadowedInJson(root, isField = false) {
  const { type, value, children, members = [], chosen } = root;
  // In an object, `undefined` is no key at all.
  if (isField && value === undefined) return false;
  const rivals = members.filter((member, i) => i < chosen || (value === undefined && member.is === "null"));
  const isRival = (member) =>
    !(value === null && member.is === "undefined") && writesAs(member, jsonOf(root), isField);
  const holdsFields = type.is === "dictionary" || fieldsIn(type) !== undefined;
  return rivals.some(isRival) || children.some(([, child]) => isShadowedInJson(child, holdsFields));
}

/** The stated limit: JSON has no NaN. */
export const holdsNaN = (root) => readingsIn(root).some(({ value }) => Number.isNaN(value));

/** The stated limit: an instance is refused if it has state that its declared class does not show. */
export const hidesState = (root) =>
  readingsIn(root).some(
    ({ type, value }) =>
      classIn(type) &&
      isObject(value) &&
      !isPlain(value) &&
      Object.keys(value).some((key) => !fieldsIn(type).some(({ name }) => name === key)),
  );

/** A value without the keys that hold `undefined`, which JSON does not tell from absent ones. */
export function withoutUndefinedKeys(value) {
  if (Array.isArray(value)) return value.map(withoutUndefinedKeys);
  if (value instanceof Set) return new Set([...value].map(withoutUndefinedKeys));
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [key, withoutUndefinedKeys(item)]));
  if (isFlattenedByFields(value)) return value;
  const entries = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [[key, withoutUndefinedKeys(item)]],
  );
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(value));
}

/** The path of every key that holds something, at any depth. */
export function keysIn(value, path = "") {
  const isList = Array.isArray(value) || value instanceof Set;
  if (!isList && !(value instanceof Map) && isFlattenedByFields(value)) return [];
  const entries = isList
    ? [...[...value].entries()]
    : value instanceof Map
      ? [...value]
      : Object.entries(value);
  return entries
    .flatMap(([key, item]) =>
      item === undefined ? [] : [`${path}/${key}`, ...keysIn(item, `${path}/${key}`)],
    )
    .sort();
}
