import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import { isEnumMember, isNamed, nameOf } from "../../records/names.js";
import { ownAvailability } from "../../wording.js";
import { badge, type Child, element, note, table } from "./dom.js";
import { type Model, partsOfType } from "./model.js";
import { typeLink, typeText } from "./type-text.js";

interface Row {
  readonly subject: () => Child;
  readonly records: readonly AvailabilityRecord[];
}

function rowsOf(model: Model, node: TypeNode): Row[] {
  const { record } = node;
  const parts = [node, ...[...partsOfType(node)].filter((part) => !isNamed(part))];
  model.program.budget.spend(parts.length);
  const fields = parts.flatMap((part) => {
    const owner = part.record;
    const own =
      "fields" in owner ? [...owner.fields, ...((owner.kind === "class" && owner.statics) || [])] : [];
    return own.map((field) => ({ ...field, name: (part === node ? "." : " … ") + field.name }));
  });
  const cases = record.kind === "enum" ? record.members.filter(isEnumMember) : [];
  const members = [
    ...fields,
    ...cases.map((each) => ({ ...each.record, name: nameOf(each).replace(/^[^.]*/, "") })),
  ];
  return [
    { subject: () => element("code", {}, typeLink(node)), records: record.availability ?? [] },
    ...members
      .filter((member) => ownAvailability(member, record).length > 0)
      .map(({ name, availability = [] }) => ({
        subject: () => element("code", {}, typeLink(node), name),
        records: availability,
      })),
  ];
}

function cellOf({
  introduced,
  deprecated,
  obsoleted,
  unavailable,
  renamed,
  message,
}: AvailabilityRecord): Child {
  return [
    unavailable && badge("unavailable", "bad"),
    introduced && badge(`${introduced}+`, "good"),
    !(unavailable || introduced || deprecated || obsoleted) && badge("required", "good"),
    deprecated && badge(deprecated === true ? "deprecated" : `deprecated in ${deprecated}`, "warn"),
    obsoleted && badge(`gone in ${obsoleted}`, "bad"),
    renamed && element("div", "doc", "use ", element("code", {}, renamed)),
    message && element("div", "doc", message),
  ];
}

export function availabilityPage(model: Model): Child {
  const conformances = model.program
    .allRecords("conformances")
    .map(({ type, protocol, availability = [] }): Row => ({
      subject: () => [typeText(type), ": ", typeText(protocol)],
      records: availability,
    }));
  const rows = [...model.types.flatMap((node) => rowsOf(model, node)), ...conformances].filter(
    ({ records }) => records.length > 0,
  );
  const domains = [...new Set(rows.flatMap(({ records }) => records.map(({ domain }) => domain)))].sort();
  const cellsOf = ({ subject, records }: Row): Child[] => [
    subject(),
    ...domains.map((domain) => {
      const own = records.filter((record) => record.domain === domain);
      return own.length > 0 ? own.map(cellOf) : element("span", "faint", "–");
    }),
  ];
  const titles = domains.map((domain) => element("code", {}, domain === "*" ? "everywhere" : domain));
  return [
    element("h1", {}, "Availability"),
    rows.length > 0
      ? [
          note("What each @available tag says, by platform. A dash means that it sets no limit there."),
          table(["Declaration", ...titles], rows, cellsOf),
        ]
      : note("No type, field or conformance here has an @available tag."),
  ];
}
