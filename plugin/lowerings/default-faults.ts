import { badDefault } from "../../compiler/diagnostics/catalogue/schemas.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { issuesOf } from "../../runtime/casting/casts.js";
import { formatPath } from "../../runtime/casting/issue.js";
import { shortName } from "../../runtime/casting/explaining/type-words.js";
import { hasConstraint } from "../../runtime/format/constraints.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { printKey } from "../../runtime/format/print.js";
import type { FieldRecord, TypeNode } from "../../runtime/format/records.js";
import { acceptedNode } from "../../runtime/json/forms/accepted.js";
import { filledNode } from "../../runtime/json/forms/defaults.js";
import { unsupportedJsonPart } from "../../runtime/json/forms/unsupported-parts.js";
import { dataTypesOf } from "../../runtime/model/data-types.js";
import { isOpen } from "../../runtime/reflection/substitute.js";

export function defaultFaultOf({ type, default: text, defaultIsProse }: FieldRecord): string | undefined {
  if (defaultIsProse) return "is not JSON";
  if (text === undefined) return undefined;
  if (unsupportedJsonPart(type, "read")) return `cannot be a ${shortName(type)}, which has no JSON form`;
  const [issue] = issuesOf(acceptedNode(filledNode(type)), JSON.parse(text));
  return (
    issue &&
    `${text} does not fit: ${issue.path.length > 0 ? `${formatPath(issue.path)}: ` : ""}${issue.message}`
  );
}

/** The defaults that are asked for and do not fit their fields. Unless `isAll`, only `Defaulted` asks. */
function defaultFaults(root: TypeNode, isAll: boolean) {
  const asking = isAll
    ? [root]
    : [...reachableFrom([root], dataTypesOf)].filter(({ record }) => hasConstraint(record, "defaulted"));
  return [...reachableFrom(asking, dataTypesOf)].flatMap((node) => {
    const { record } = node;
    const owner = record.declaration ? `${shortName(node)}.` : "";
    return ("fields" in record && !record.coding ? record.fields : []).flatMap((field) => {
      const reason = isOpen(field.type) ? undefined : defaultFaultOf(field);
      return reason ? [{ field: owner + printKey(field.name), reason }] : [];
    });
  });
}

export function requireFittingDefaults(root: TypeNode, isAll: boolean): void {
  const faults = defaultFaults(root, isAll);
  if (faults.length > 0) throw new ProblemError(...faults.map((fault) => badDefault(fault)));
}
