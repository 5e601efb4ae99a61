import { mangle } from "../../runtime/format/names/mangle.js";
import type { FieldRecord, TypeNode } from "../../runtime/format/records.js";
import type { KindIn, LeafKind } from "../../runtime/model/kinds.js";
import { caseNamesOf } from "../../runtime/layout/shapes/case-names.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { casesOf, partsOf } from "../../runtime/layout/shapes/shape.js";
import type { StoredImage } from "../reader.js";
import type { Budget } from "../records/budget.js";
import type { Catalogue, Listing } from "../records/catalogue.js";
import { isNamed, nameOf, placeOf, unnamed } from "../records/names.js";
import { thrownTypesOf } from "../records/thrown.js";
import { defined } from "./defined.js";
import { computeLayout, reportRecordedLayout } from "./layouts.js";
import type { FieldReport, TypeReport } from "./report.js";

/** A union's cases as stored data sees them: flat, and each once. */
export function namedCasesOf(node: TypeNode, budget: Budget): { name: string; node: TypeNode }[] {
  const shape = shapeOf(node);
  // Naming a case may print it.
  for (const each of casesOf(shape)) budget.spend(8 * (1 + partsOf(each).length));
  // `never | boolean` has one case, though a boolean alone has two names.
  const names = shape.kind === "boolean" ? ["boolean"] : caseNamesOf(shape);
  return casesOf(shape).map((each, i) => ({ name: names[i], node: each.node }));
}

export function reportThrows(node: TypeNode, budget: Budget): { throws?: string[] } {
  const throws = thrownTypesOf(node).map((each) => budget.paid(nameOf(each)));
  return throws.length > 0 ? { throws } : {};
}

function reportParts(node: TypeNode, budget: Budget): Partial<TypeReport> {
  const { record } = node;
  const name = (type: TypeNode): string => budget.paid(nameOf(type));
  const fields = (items: readonly FieldRecord[]): FieldReport[] =>
    items.map((field) =>
      defined({
        name: field.name,
        type: name(field.type),
        optional: Boolean(field.optional),
        readonly: Boolean(field.readonly),
        visibility: field.visibility,
        constraints: field.type.record.constraints,
        // A field that holds an instance does not call its constructor.
        ...(field.type.record.kind !== "class" && reportThrows(field.type, budget)),
        doc: field.doc,
        availability: field.availability,
      }),
    );
  const indexSignatures =
    "fields" in record
      ? record.indexSignatures?.map(({ key, type }) =>
          defined({ key: name(key), keyConstraints: key.record.constraints, type: name(type) }),
        )
      : undefined;

  switch (record.kind) {
    case "object":
      return { fields: fields(record.fields), indexSignatures };
    case "class":
      return {
        superclass: record.superclass && name(record.superclass),
        fields: fields(record.fields.filter((field) => !field.method)),
        methods: fields(record.fields.filter((field) => field.method)),
        statics: record.statics && fields(record.statics),
        indexSignatures,
      };
    case "union":
    case "enum":
      return {
        cases: namedCasesOf(node, budget).map((each) => ({
          name: budget.paid(each.name),
          type: name(each.node),
        })),
      };
    default:
      record.kind satisfies LeafKind | KindIn<"list" | "collection" | "intersection">;
      return { definition: isNamed(node) ? name(unnamed(node)) : undefined };
  }
}

export function reportType(
  { node, costs }: Listing,
  image: StoredImage,
  catalogue: Catalogue,
  budget: Budget,
): TypeReport {
  const { kind, doc, availability, isProtocol, constraints } = node.record;
  const [owner] = costs.keys();
  const recorded = catalogue.recordedLayoutOf(node);
  return defined({
    name: budget.paid(nameOf(node)),
    mangledName: budget.paid(mangle(node)),
    kind,
    declaredIn: placeOf(node) || undefined,
    owner: owner.file,
    bytes: costs.get(image) as number,
    isProtocol,
    doc,
    availability,
    constraints,
    ...reportThrows(node, budget),
    ...reportParts(node, budget),
    layout: recorded ? reportRecordedLayout(recorded) : computeLayout(node, budget),
  });
}
