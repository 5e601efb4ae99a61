// Why a type has no JSON form. The build and the runtime report the same part.

import { reachableFrom } from "../../format/graph.js";
import { flatMembers } from "../../format/members.js";
import { printKey, printType } from "../../format/print.js";
import type { ClassRecord, TypeNode } from "../../format/records.js";
import { builtinOf } from "../../model/builtins/list.js";
import { dataFields, foreignBaseOf, needsConstructor, usableConstructor } from "../../model/classes.js";
import { adviceFor, classNameOf, formTypeOf } from "../../model/coding.js";
import { stateWatchOf } from "../../model/hidden-state.js";
import { isCombined, isIn, isUntyped, primitiveOf } from "../../model/kinds.js";
import { leadingPart } from "../../model/stored-as.js";
import { carriedRecordOf, jsonParts, jsonRecordOf } from "./json-form.js";

export interface UnsupportedJsonPart {
  /** Such as `Order.lines[].note`. */
  readonly place: string;
  /** Follows the place in a sentence. */
  readonly reason: string;
  /** The class that stands in the way, if one does. */
  readonly className?: string;
}

/** To describe a class or to write it down asks less than to make one. */
export type JsonUse = "read" | "write";

const nameOf = (node: TypeNode): string => printType(node, undefined, 80);

function classReason(node: TypeNode, record: ClassRecord, use: JsonUse): string | undefined {
  const base = foreignBaseOf(record);
  if (base && isIn(base.record, "collection", "instance") && !builtinOf(base.record)?.fields)
    return `extends ${nameOf(base)}`;
  if (use === "write") return undefined;
  const hidden =
    dataFields(record).length === 0 && !needsConstructor(record) && stateWatchOf(record, [])?.hidden;
  if (hidden)
    return `is the class ${nameOf(node)}, which has no fields to be made from and keeps its state in ${hidden}`;
  if (record.abstract) return `is the abstract class ${nameOf(node)}`;
  if (!needsConstructor(record) || usableConstructor(record)) return undefined;
  return `is a ${nameOf(node)}, which only its constructor can make, and that has a parameter with no field or getter of the same name and type`;
}

const isConverted = (node: TypeNode): boolean =>
  node.record.kind === "class" || jsonRecordOf(node).kind !== node.record.kind;

/** Only one part can convert the value, so the others must hold nothing that needs it. */
function isConvertible(members: readonly TypeNode[]): boolean {
  const leader = leadingPart(members);
  const others = members.filter((member) => member !== leader);
  if (isConverted(leader)) return others.every(({ record }) => record.kind === "bigint");
  return ![...reachableFrom(others, jsonParts)].some(isConverted);
}

function reasonFor(node: TypeNode, use: JsonUse): string | undefined {
  const form = formTypeOf(node.record);
  if (form) return reasonFor(form, use);
  const record = carriedRecordOf(node.record);
  const json = jsonRecordOf(node);
  const isInstance = isIn(json, "instance") && !isUntyped(json);
  if (isInstance || primitiveOf(json) === "symbol" || json.kind === "opaque") return `is ${nameOf(node)}`;
  if (json.kind === "intersection" && !isConvertible(json.members))
    return `is the intersection ${nameOf(node)}`;
  if (json.kind !== "object") return undefined;
  const hasSymbols =
    json.fields.some((field) => field.key) ||
    json.indexSignatures?.some(({ key }) => flatMembers(key)[0].record.kind === "symbol");
  const reason = record.kind === "class" ? classReason(node, record, use) : undefined;
  return reason ?? (hasSymbols ? "has a symbol as a key" : undefined);
}

function stepsFrom(node: TypeNode): [TypeNode, string][] {
  const json = jsonRecordOf(node);
  const fields = json.kind === "object" ? json.fields : [];
  return jsonParts(node).map((part) => {
    const name = fields.find((field) => field.type === part)?.name;
    if (name === undefined) return [part, isCombined(json) ? "" : "[]"];
    return [part, printKey(name) === name ? `.${name}` : `[${printKey(name)}]`];
  });
}

/** The nearest one. */
export function unsupportedJsonPart(root: TypeNode, use: JsonUse): UnsupportedJsonPart | undefined {
  const name = nameOf(root);
  const places = new Map([[root, /^[\w$]+(<.{1,40}>)?$/.test(name) ? name : "value"]]);
  const holders = new Map<TypeNode, string | undefined>();
  for (const [node, place] of places) {
    const reason = reasonFor(node, use);
    if (reason)
      return {
        place: node === root ? "it" : place,
        reason,
        className: classNameOf(node) ?? holders.get(node),
      };
    for (const [part, step] of stepsFrom(node).filter(([each]) => !places.has(each))) {
      places.set(part, place + step);
      holders.set(part, classNameOf(node) ?? holders.get(node));
    }
  }
  return undefined;
}

const cleared = /* @__PURE__ */ new WeakMap<TypeNode, JsonUse>();

/** For types that arrive at run time. The build has already refused the others. */
export function requireJsonForm(node: TypeNode, use: JsonUse): void {
  const known = cleared.get(node);
  if (known === use || known === "read") return;
  const unsupported = unsupportedJsonPart(node, use);
  if (unsupported) {
    throw new TypeError(
      `typeglass: the type has no JSON form: ${unsupported.place} ${unsupported.reason}. ${adviceFor(unsupported.className)}`,
    );
  }
  cleared.set(node, use);
}
