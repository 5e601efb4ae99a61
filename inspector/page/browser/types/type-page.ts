import { keyOf } from "../../../../runtime/format/identity.js";
import { mangle } from "../../../../runtime/format/names/mangle.js";
import { termOf } from "../../../../runtime/format/conformance-patterns.js";
import type { Annotations, FieldRecord, TypeNode } from "../../../../runtime/format/records.js";
import { isEnumMember, isNamed, nameOf, placeOf, unnamed } from "../../../records/names.js";
import { thrownTypesOf } from "../../../records/thrown.js";
import { namedCasesOf } from "../../../reports/types.js";
import { byteSize, shortened } from "../../../wording.js";
import { badge, type Child, element, facts, fillInBatches, note, section, separated, table } from "../dom.js";
import { layoutPicture, legend, planFor } from "../pictures/layout-picture.js";
import type { Model } from "../model.js";
import { caseNameOf } from "./members.js";
import { attributes, constraints, fieldNotes, notesWithin } from "./notes.js";
import { conformanceDetails } from "../tabs/protocols-page.js";
import { kindOf, memberIdOf, typeLink, typeText } from "./type-text.js";

/** Marked, so that a search can lead to it. */
const memberName = (name: string, ...children: Child[]): HTMLElement =>
  element("code", { "data-member": memberIdOf(name) }, children);

function fieldTable(heading: string, fields: readonly FieldRecord[], owner: Annotations): Child {
  const cellsOf = (field: FieldRecord): Child[] => [
    memberName(field.name, field.name, field.optional && element("span", "faint", "?")),
    typeText(field.type),
    fieldNotes(field, owner),
  ];
  return fields.length > 0 && section(heading, table(["Name", "Type", "Notes"], fields, cellsOf));
}

function partsOf(model: Model, node: TypeNode): Child {
  const { record } = node;
  if ("fields" in record) {
    const isMethod = (field: FieldRecord): boolean => record.kind === "class" && Boolean(field.method);
    const { indexSignatures = [] } = record;
    return [
      fieldTable(
        "Fields",
        record.fields.filter((field) => !isMethod(field)),
        record,
      ),
      indexSignatures.length > 0 &&
        section(
          "Index signatures",
          table(["Key", "Type"], indexSignatures, ({ key, type }) =>
            [key, type].map((each) => [typeText(each), notesWithin(each)]),
          ),
        ),
      fieldTable("Methods", record.fields.filter(isMethod), record),
      record.kind === "class" && fieldTable("Statics", record.statics ?? [], record),
    ];
  }
  if (record.kind === "union" || record.kind === "enum") {
    const cellsOf = ({ name, node: member }: { name: string; node: TypeNode }): Child[] =>
      isEnumMember(member)
        ? [
            memberName(caseNameOf(member), nameOf(member)),
            [
              typeText(unnamed(member)),
              " ",
              member.record.doc && element("span", "doc", member.record.doc),
              attributes(member.record, record),
            ],
          ]
        : [memberName(name, shortened(name, 60)), [typeText(member), " ", notesWithin(member, record)]];
    return section(
      "Cases",
      table(
        ["Case", record.kind === "enum" ? "Value" : "Type"],
        namedCasesOf(node, model.program.budget),
        cellsOf,
      ),
    );
  }
  if (record.kind !== "tuple")
    return section(
      "Definition",
      element("div", {}, typeText(unnamed(node)), " ", notesWithin(node, record, true)),
    );
  return fieldTable(
    "Elements",
    record.elements.map((each, i) => ({ ...each, name: (each.rest ? "..." : "") + (each.name ?? i) })),
    record,
  );
}

function conformancesOf(model: Model, node: TypeNode): Child {
  const records = model.program.images
    .flatMap((image) => model.program.recordsIn(image, "conformances").map((record) => ({ record, image })))
    .filter(({ record: { type, protocol } }) =>
      node.record.isProtocol ? termOf(protocol).head === termOf(node).head : keyOf(type) === keyOf(node),
    );
  const rows = table(["Type", "Protocol", "Image", "Details"], records, ({ record, image }) => [
    typeText(record.type),
    typeText(record.protocol),
    element("code", { title: image.file }, model.labelOf(image)),
    conformanceDetails(record),
  ]);
  return records.length > 0 && section("Conformances", rows);
}

function usersOf(model: Model, node: TypeNode): Child {
  const users = model.usersOf(node);
  const list = element("ul", "chips");
  const more = fillInBatches(list, users, 60, (user) =>
    element("li", {}, element("code", {}, typeLink(user))),
  );
  return users.length > 0 && section("Used by", list, more);
}

export function typePage(model: Model, node: TypeNode): Child {
  const { record } = node;
  const [owner, ...copies] = model.catalogue.listingOf(node)?.costs.keys() ?? [];
  const plan = planFor(model, node);
  const superclass = record.kind === "class" && record.superclass;
  const thrown = record.kind === "class" ? thrownTypesOf(node) : [];
  const pairs: [string, Child][] = [
    ["Declared in", placeOf(node)],
    ["Also called", record.aliases?.map(({ name }) => name).join(", ")],
    ["Extends", superclass && typeText(superclass)],
    ["Constructor throws", thrown.length > 0 && separated(thrown.slice(0, 20).map(typeText), ", ")],
    [
      "Type arguments",
      record.typeArguments && separated(record.typeArguments.slice(0, 20).map(typeText), ", "),
    ],
    ["Owned by", owner && model.labelOf(owner)],
    ["Copies in", copies.map((image) => model.labelOf(image)).join(", ")],
    [
      "Cost in the bundle",
      owner && (model.bytesOf(node) > 0 ? byteSize(model.bytesOf(node)) : "None: it is only in a sidecar"),
    ],
  ];
  return [
    element(
      "h1",
      "code",
      shortened(nameOf(node), isNamed(node) ? 200 : 60),
      " ",
      badge(kindOf(node), "accent"),
    ),
    record.doc && element("p", "doc lead", record.doc),
    (record.availability || record.constraints) && element("p", {}, attributes(record), constraints(node)),
    facts(pairs.filter(([, value]) => value)),
    plan && section("Layout", layoutPicture(plan), legend()),
    partsOf(model, node),
    conformancesOf(model, node),
    usersOf(model, node),
    section("Mangled name", note(element("code", "mangled", shortened(mangle(node), 2000)))),
  ];
}
