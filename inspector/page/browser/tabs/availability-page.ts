import { ANY_DOMAIN, entryFor, isPlatform } from "../../../../runtime/availability/platforms.js";
import type { AvailabilityRecord } from "../../../../runtime/format/availability.js";
import type { Annotations, SignatureRecord, TypeNode } from "../../../../runtime/format/records.js";
import { nameOf } from "../../../records/names.js";
import { ownAvailability, shortened } from "../../../wording.js";
import { badge, type Child, element, note, table } from "../dom.js";
import { type Member, membersOf } from "../types/members.js";
import type { Model } from "../model.js";
import { typeLink, typeText } from "../types/type-text.js";

interface Row {
  readonly subject: () => Child;
  readonly records: readonly AvailabilityRecord[];
}

const parametersOf = ({ parameters }: SignatureRecord): string =>
  `(${shortened(parameters.map(({ name, type, rest }) => `${rest ? "..." : ""}${name}: ${nameOf(type)}`).join(", "), 60)})`;

function rowsOf(model: Model, node: TypeNode): Row[] {
  const { record } = node;
  const row = (subject: Annotations, before: string, after: string): Row[] =>
    ownAvailability(subject, record).length > 0
      ? [
          {
            subject: () => element("code", {}, before, typeLink(node), after),
            records: subject.availability ?? [],
          },
        ]
      : [];
  const aliasRows = ({ aliases = [] }: Annotations, target: TypeNode): Row[] =>
    aliases.flatMap(({ name, availability }) =>
      availability
        ? [{ subject: () => [element("code", {}, `${name} = `), typeText(target)], records: availability }]
        : [],
    );
  const memberRows = ({ path, annotations, field }: Member): Row[] => {
    const signatures =
      field?.method && field.type.record.kind === "function" ? field.type.record.signatures : [];
    // The field of an overloaded method has only what its first overload says.
    if (signatures.length > 1) return signatures.flatMap((each) => row(each, "", path + parametersOf(each)));
    const { setterAvailability } = annotations;
    return [
      ...row(annotations, setterAvailability ? "get " : "", path),
      ...row({ availability: setterAvailability }, "set ", path),
      ...(field && !field.type.record.aliases ? aliasRows(field, field.type) : []),
    ];
  };
  const members = membersOf(node);
  model.program.budget.spend(members.length);
  return [
    { subject: () => element("code", {}, typeLink(node)), records: record.availability ?? [] },
    ...aliasRows(record, node),
    ...(record.kind === "class" ? (record.constructors ?? []) : []).flatMap((each) =>
      row(each, "new ", parametersOf(each)),
    ),
    ...(record.kind === "function" ? record.signatures : []).flatMap((each) =>
      row(each, "", parametersOf(each)),
    ),
    ...members.flatMap(memberRows),
  ];
}

function badgesOf(record: AvailabilityRecord, versionsOf = ""): Child {
  const { introduced, deprecated, obsoleted, unavailable } = record;
  return [
    unavailable && badge("unavailable", "bad"),
    introduced && badge(`${versionsOf}${introduced}+`, "good"),
    !(unavailable || introduced || deprecated || obsoleted) && badge("required", "good"),
    deprecated &&
      badge(deprecated === true ? "deprecated" : `deprecated in ${versionsOf}${deprecated}`, "warn"),
    obsoleted && badge(`gone in ${versionsOf}${obsoleted}`, "bad"),
  ];
}

const adviceOf = ({ renamed, message }: AvailabilityRecord): Child => [
  renamed && element("div", "doc", "use ", element("code", {}, renamed)),
  message && element("div", "doc", message),
];

/** As the check and the runtime read the records: a platform's own, or else what it inherits, and `*` besides. */
function cellOf(records: readonly AvailabilityRecord[], domain: string): Child {
  const own = records.filter((record) => record.domain === domain);
  const entry = own.length === 0 && isPlatform(domain) ? entryFor(records, domain) : undefined;
  const everywhere = records.filter((record) => record.domain === ANY_DOMAIN && domain !== ANY_DOMAIN);
  const inherited = (record: AvailabilityRecord, versionsOf?: string): Child =>
    element(
      "div",
      "inherited",
      badgesOf(record, versionsOf),
      element("div", {}, element("small", "faint", versionsOf ? "inherited" : `from ${record.domain}`)),
    );
  if (own.length + everywhere.length === 0 && !entry) return element("span", "faint", "–");
  return [
    own.map((record) => [badgesOf(record), adviceOf(record)]),
    entry && inherited(entry.record, entry.platform === domain ? "" : `${entry.platform} `),
    everywhere.map((record) => inherited(record)),
  ];
}

export function availabilityPage(model: Model): Child {
  const conformances = model.program
    .allRecords("conformances")
    .map(({ type, protocol, availability = [] }): Row => ({
      subject: () => [typeText(type), ": ", typeText(protocol)],
      records: availability,
    }));
  const types = [...model.types, ...model.outermostAnonymousTypes()];
  const all = [...types.flatMap((node) => rowsOf(model, node)), ...conformances].filter(
    ({ records }) => records.length > 0,
  );
  // An alias is met at each field that uses it.
  const keyOf = ({ subject, records }: Row): string =>
    element("div", {}, subject()).innerHTML + JSON.stringify(records);
  const rows = [...new Map(all.map((each) => [keyOf(each), each])).values()];
  const domains = [...new Set(rows.flatMap(({ records }) => records.map(({ domain }) => domain)))].sort();
  const titles = domains.map((domain) => element("code", {}, domain === ANY_DOMAIN ? "everywhere" : domain));
  return [
    element("h1", {}, "Availability"),
    rows.length > 0
      ? [
          note(
            "What each @available tag says, by platform, with what a platform takes from another. A dash means that there is no limit there.",
          ),
          table(
            ["Declaration", ...titles],
            rows,
            ({ subject, records }) => [subject(), ...domains.map((domain) => cellOf(records, domain))],
            "matrix",
          ),
        ]
      : note("No type, member or conformance here has an @available tag."),
  ];
}
