// From a value that fits its type to JSON text. What JSON would lose without a word is an issue instead.

import { explainByClosures } from "../../casting/casts.js";
import type { Validation } from "../../casting/issue.js";
import { shortName } from "../../casting/explaining/type-words.js";
import { printKey } from "../../format/print.js";
import type { PrimitiveKind, TypeNode } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { encodeCoded, formTypeOf } from "../../model/coding.js";
import { dataNodeOf } from "../../model/data-types.js";
import { hiddenStateIn, hiddenStateMessage } from "../../model/hidden-state.js";
import { isUndefined, isUntyped } from "../../model/kinds.js";
import { acceptsUndefined } from "../../model/objects.js";
import { fitsInPass } from "../../model/unions/ranking.js";
import { type Indexed, isNumericKey, isObject } from "../../model/value-tests.js";
import { formToWrite } from "./choose.js";
import { writeDeepText } from "./deep-text.js";
import { isPlainJson } from "../forms/json-form.js";
import { INVALID_DATE } from "../late-faults.js";
import { type Form, type Place, placeFor } from "./places.js";
import { type Level, Walk } from "./walk.js";

/** `JSON.stringify` recurses, so it is trusted only this far. */
const DEEPEST_NATIVE_TEXT = 500;

/** The name of a thing whose contents are not in its keys, so that copying its keys would lose them. */
function lostKind(value: unknown): string | undefined {
  if (typeof value !== "object")
    return ["bigint", "symbol", "function"].includes(typeof value) ? typeof value : undefined;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (["Object", "Array", "Null"].includes(tag)) return undefined;
  const holdsMore = ["Map", "Set", "String", "Error"].includes(tag) || ArrayBuffer.isView(value);
  return holdsMore || Object.keys(value as object).length === 0 ? tag : undefined;
}

/** The issue for a value that no type describes. `json` is what its `toJSON` gave, or else the value itself. */
function untypedFault(value: unknown, json: unknown): string | undefined {
  if (json === null && value instanceof Date) return INVALID_DATE;
  if (typeof json === "number" && !Number.isFinite(json)) return `JSON has no ${json}`;
  const lost = lostKind(json);
  return (
    lost && `${/^[AEIO]/.test(lost) ? "An" : "A"} ${lost} has a JSON form only where the type declares it`
  );
}

/** An array's JSON has no place for a field beside its items. */
function fieldBesideItems({ all }: Form, list: unknown[]): string | undefined {
  const names = all
    .slice(1)
    .flatMap(({ record }) => ("fields" in record ? record.fields.map(({ name }) => name) : []));
  return names.find((name) => name !== "length" && !isNumericKey(name) && Object.hasOwn(list, name));
}

export class Writer extends Walk {
  #refuse(key: string | number, message: string, node: TypeNode): undefined {
    return this.report(key, shortName(node), { message });
  }

  protected convert(source: unknown, place: Place, key: string | number): unknown {
    if (typeof source === "number" && !Number.isFinite(source))
      return this.#refuse(key, `JSON has no ${source}`, place.members[0]);
    if (source === undefined) {
      if (place.members.some(acceptsUndefined)) return null;
      return this.#refuse(key, "JSON has no way to leave out an item that others follow", place.members[0]);
    }
    if (place.isPlain) return source;
    const form = formToWrite(place, source);
    const { node, record, text, list } = form;
    if (record.coding) return this.#enterForm(encodeCoded(source, record.coding.binding), form, key);
    if (text) return text.write(source as never) ?? this.#refuse(key, INVALID_DATE, node);
    if (list) return this.enter(source, form, key, [...list.toList(source as never)]);
    if (isUntyped(record)) return this.#convertUntyped(source, form, key);
    // `{ length: number }` keeps its one field of a list or a text, as bytes do. `{}` has none, and keeps them whole.
    if (form.fields.length > 0 && form.signatures.length === 0) return this.#enterObject(source, form, key);
    if (!isObject(source)) return this.#convertUntyped(source, form, key);
    if (Array.isArray(source)) return this.#enterList(source, form, key);
    if (!isPlainJson(record)) return this.#enterObject(source, form, key);
    const unboxed: unknown = source.valueOf();
    return typeof unboxed === record.kind
      ? this.convert(unboxed, placeFor([primitiveNode(record.kind as PrimitiveKind)]), key)
      : this.#refuse(key, `Expected a ${record.kind} or its wrapper`, node);
  }

  /** The form is written as the one item of a list. */
  #enterForm(encoded: unknown, form: Form, key: string | number): unknown {
    const type = formTypeOf(form.record) as TypeNode;
    return this.#fitsOrReport(type, encoded, key) ? this.enter([encoded], form, key, [encoded]) : undefined;
  }

  #fitsOrReport(type: TypeNode, value: unknown, key: string | number): boolean {
    if (fitsInPass(type, value)) return true;
    for (const issue of explainByClosures(type, value)) this.report(key, issue.expected, issue);
    return false;
  }

  #convertUntyped(source: unknown, form: Form, key: string | number): unknown {
    const { toJSON } = (source ?? {}) as { toJSON?: unknown };
    const json: unknown = typeof toJSON === "function" ? toJSON.call(source, String(key)) : source;
    const fault = untypedFault(source, json);
    if (fault) return this.#refuse(key, fault, form.node);
    return isObject(json)
      ? this.enter(json, form, key, Array.isArray(json) ? [...json] : {})
      : (json ?? null);
  }

  #enterList(source: unknown[], form: Form, key: string | number): unknown {
    const { node, record } = form;
    const lost = form.all.length > 1 && fieldBesideItems(form, source);
    if (lost) return this.#refuse(key, `A JSON array has no place for its field ${printKey(lost)}`, node);
    const items = [...source];
    while (
      record.kind === "tuple" &&
      record.elements[items.length - 1]?.optional &&
      items.at(-1) === undefined
    )
      items.pop();
    return this.enter(source, form, key, items);
  }

  #enterObject(source: unknown, form: Form, key: string | number): unknown {
    const { node, record, stateWatch } = form;
    const state = stateWatch && hiddenStateIn(source, stateWatch);
    if (state) return this.#refuse(key, hiddenStateMessage(shortName(node), state), node);
    const data = record.kind === "class" && record.nominal ? dataNodeOf(record) : undefined;
    return !data || this.#fitsOrReport(data, source, key) ? this.enter(source, form, key, {}) : undefined;
  }

  /** Left out, unless the type is `unknown`: there the key is required. */
  protected missing(place: Place): null | undefined {
    return place.members.some(({ record }) => isUndefined(record)) ? undefined : null;
  }

  protected finish({ form, copy }: Level): unknown {
    return form.record.coding ? copy[0] : copy;
  }
}

/** The value must fit the type. */
export function writeJson(value: unknown, node: TypeNode): Validation<string> {
  const writer = new Writer();
  const json = writer.run(value, node) as Indexed;
  if (writer.issues.length > 0) return { issues: writer.issues };
  return { value: writer.depth > DEEPEST_NATIVE_TEXT ? writeDeepText(json) : JSON.stringify(json) };
}
