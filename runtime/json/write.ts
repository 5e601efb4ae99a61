// From a value that fits its type to JSON text. What JSON would lose without a word is an issue instead.

import { issuesOf } from "../casting/casts.js";
import type { Validation } from "../casting/issue.js";
import { acceptsUndefined } from "../model/objects.js";
import { type Indexed, isObject } from "../model/value-tests.js";
import type { ClassRecord, TypeNode } from "../format/records.js";
import { dataFields } from "../model/classes.js";
import { writeDeepText } from "./deep-text.js";
import { isUndefined, keepsUndefined } from "./json-form.js";
import { anySlot, isUntyped, type Slot } from "./slots.js";
import { pathTo, type Step, Walk } from "./walk.js";

/** `JSON.stringify` recurses, so it is trusted only this far. */
const DEEPEST_NATIVE_TEXT = 500;

const dataNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

/** `is` takes an instance of a class with private members on trust, but its fields are about to be read. */
function dataNodeOf(node: TypeNode): TypeNode {
  let data = dataNodes.get(node);
  if (!data) {
    const record = node.record as ClassRecord;
    const { declaration, typeArguments } = record;
    // A class may leave `field: T | undefined` unassigned.
    const fields = dataFields(record).map((field) =>
      keepsUndefined(field) ? { ...field, optional: true as const } : field,
    );
    dataNodes.set(node, (data = { record: { kind: "object", declaration, typeArguments, fields } }));
  }
  return data;
}

const INVALID_DATE = "Expected a valid date";

/** The name of a thing whose contents are not in its keys, so that copying its keys would lose them. */
function lostKind(value: unknown): string | undefined {
  if (typeof value !== "object")
    return /^(bigint|symbol|function)$/.test(typeof value) ? typeof value : undefined;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (/^(Object|Array|Null)$/.test(tag)) return undefined;
  return /^(Map|Set|String)$/.test(tag) || Object.keys(value as object).length === 0 ? tag : undefined;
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

class Writer extends Walk {
  protected convert(source: unknown, slot: Slot, parent: Step, key: string | number): unknown {
    if (typeof source === "number" && !Number.isFinite(source)) {
      return this.report(parent, key, `JSON has no ${source}`, slot.members[0]);
    }
    if (source === undefined) {
      if (slot.members.some(acceptsUndefined)) return null;
      return this.report(
        parent,
        key,
        "JSON has no way to leave out an item that others follow",
        slot.members[0],
      );
    }
    if (slot.isPlain) return source;
    const form = this.formOf(source, slot, parent);
    if (form.text)
      return form.text.write(source as never) ?? this.report(parent, key, INVALID_DATE, form.node);
    if (isObject(source) && !isUntyped(form)) return this.descend(source, form, parent, key);

    const { toJSON } = (source ?? {}) as { toJSON?: unknown };
    const json: unknown = typeof toJSON === "function" ? toJSON.call(source, String(key)) : source;
    const fault = untypedFault(source, json);
    if (fault) return this.report(parent, key, fault, form.node);
    return isObject(json) ? this.descend(json, form, parent, key) : (json ?? null);
  }

  /** Left out, unless the type is `unknown`: there the key is required. */
  protected missing(slot: Slot): null | undefined {
    return slot.members.some(isUndefined) ? undefined : null;
  }

  protected expand(step: Step): unknown {
    const { source, form } = step;
    const { record } = form.node;
    if (form.list) return this.copyList(step, form.list.toList(source as never));
    if (Array.isArray(source)) {
      const isAbsent = (i: number): boolean =>
        record.kind === "tuple" && record.elements[i]?.optional === true && source[i] === undefined;
      let { length } = source;
      while (length > 0 && isAbsent(length - 1)) length--;
      return this.copyList(step, source, length);
    }
    const issues = "nominal" in record ? issuesOf(dataNodeOf(form.node), source) : undefined;
    if (!issues?.length) return this.copyFields(step, isUntyped(form) ? anySlot() : undefined);
    const path = pathTo(step.parent, step.key);
    for (const issue of issues) this.issues.push({ ...issue, path: [...path, ...issue.path] });
    return undefined;
  }
}

/** The value must fit the type. */
export function writeJson(value: unknown, node: TypeNode): Validation<string> {
  const writer = new Writer("write");
  const json = writer.run(value, node) as Indexed;
  if (writer.issues.length > 0) return { issues: writer.issues };
  return { value: writer.depth > DEEPEST_NATIVE_TEXT ? writeDeepText(json) : JSON.stringify(json) };
}
