import { type NamedType, parseName } from "../../format/names/name-parser.js";
import { recordFrom } from "../../format/names/named-records.js";
import { angled, arityOf, type DeclaredPrinter, printType } from "../../format/print.js";
import type { TypeNode, TypeRecord } from "../../format/records.js";

export interface DemangleOptions {
  /** Leaves out packages, files, enclosing declarations and constraints, as `type.name` does. */
  readonly simplified?: boolean;
}

/** Back-references can double the text at each level, so even the full form must stop somewhere. */
const FULL_NAME_BUDGET = 100_000;

/** Each generic parent gets its own arguments back: `app@1.0.0/src/list:wrap<string>.Local`. */
const printInFull: DeclaredPrinter = (declaration, typeArguments) => {
  const { path } = declaration;
  let taken = 0;
  const steps = path.map((step, i) => {
    const count = i < path.length - 1 ? arityOf(step) : Infinity;
    return step.replace(/<\d+>$/, "") + angled(typeArguments.slice(taken, (taken += count)));
  });
  const place = [declaration.package, declaration.file].filter(Boolean).join("/");
  return (place && `${place}:`) + steps.join(".");
};

/** The same graph, with each constraint as a part of an intersection, which `printType` shows. */
function withVisibleConstraints(types: readonly NamedType[]): TypeNode {
  const nodes = new Map<NamedType, TypeNode>();
  for (const type of types) {
    const children = type.children.map((child) => nodes.get(child) as TypeNode);
    const tags = (type.tag === "C" ? (type.record.constraints ?? []) : []).map(
      ({ name, limit }): TypeNode => ({
        record: { kind: "opaque", text: limit === true ? `@${name}` : `@${name}(${JSON.stringify(limit)})` },
      }),
    );
    const record: TypeRecord | undefined =
      tags.length > 0
        ? { kind: "intersection", members: [...children, ...tags] }
        : recordFrom({ ...type, children });
    nodes.set(type, record ? { record } : type);
  }
  return nodes.get(types[types.length - 1]) as TypeNode;
}

/** Needs no records, so it works on a name from any program. Throws `SyntaxError` for a malformed one. */
export function demangle(mangledName: string, { simplified = false }: DemangleOptions = {}): string {
  if (typeof mangledName !== "string")
    throw new TypeError("typeglass: demangle takes a mangled name, as a string.");
  const types = parseName(mangledName);
  return simplified
    ? printType(types[types.length - 1])
    : printType(withVisibleConstraints(types), printInFull, FULL_NAME_BUDGET);
}
