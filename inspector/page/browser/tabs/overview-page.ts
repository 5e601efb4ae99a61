import type { TypeNode } from "../../../../runtime/format/records.js";
import type { Listing } from "../../../records/catalogue.js";
import { sectionBytesOf } from "../../../records/costs.js";
import { isEnumMember, isNamed, nameOf } from "../../../records/names.js";
import { byteSize, grouped, shortened } from "../../../wording.js";
import { type Child, element, facts, note, section, table } from "../dom.js";
import type { Model } from "../model.js";
import { kindOf, typeLink, typeText } from "../types/type-text.js";

function bar(share: number): HTMLElement {
  const filled = element("i");
  filled.style.width = `${(100 * share).toFixed(1)}%`;
  return element("span", { class: "bar", "aria-hidden": "true" }, filled);
}

function imageTable(model: Model): Child {
  return table(["Image", "#Types", "#Conformances", "#Records", "#File"], model.program.images, (image) => [
    element("code", { title: image.file }, model.labelOf(image)),
    grouped(
      model.catalogue.listingsIn(image).filter(({ node }) => isNamed(node) && !isEnumMember(node)).length,
    ),
    grouped(model.program.recordsIn(image, "conformances").length),
    byteSize(sectionBytesOf(image)),
    image.size ? byteSize(image.size) : "–",
  ]);
}

/** An anonymous type is best known by where it is used. */
function costLabel(model: Model, node: TypeNode): Child {
  const [user, ...others] = isNamed(node) ? [] : model.usersOf(node);
  const rest = others.length > 0 && ` and ${grouped(others.length)} more`;
  return [
    element("code", {}, typeLink(node, shortened(nameOf(node), 48))),
    user && element("div", "faint", element("code", {}, "in ", typeLink(user), rest)),
  ];
}

function costTable(model: Model): Child {
  const rows = [...model.catalogue.listings.values()]
    .map((listing): [Listing, number] => [listing, model.bytesOf(listing.node)])
    .filter(([, bytes]) => bytes > 0)
    .sort((a, b) => b[1] - a[1]);
  return table(["Type", "Kind", "Image", "#Bytes", ""], rows, ([{ node, costs }, bytes]) => [
    costLabel(model, node),
    element("span", "faint", kindOf(node)),
    element("span", "faint", [...costs.keys()].map((image) => model.labelOf(image)).join(", ")),
    grouped(bytes),
    bar(bytes / rows[0][1]),
  ]);
}

function closureSection({ program }: Model): Child {
  const closures = program.allRecords("closures");
  const rows = table(["Function", "Type", "Captures"], closures, ({ name, file, line, type, captures }) => [
    [element("code", {}, name || "(anonymous)"), element("div", "faint", `${file}:${line}`)],
    typeText(type),
    captures.map((capture) =>
      element("div", {}, element("code", {}, `${capture.name}: `), typeText(capture.type)),
    ),
  ]);
  return closures.length > 0 && section("Closures", rows);
}

export function overviewPage(model: Model): Child {
  const { program, types } = model;
  const totals = facts([
    ["Types", grouped(types.length)],
    ["Images", grouped(program.images.length)],
    ["Conformances", grouped(program.allRecords("conformances").length)],
    ["Records", byteSize(program.images.reduce((sum, image) => sum + sectionBytesOf(image), 0))],
  ]);
  totals.classList.add("totals");
  return [
    element("h1", {}, "Overview"),
    totals,
    section("Images", imageTable(model)),
    closureSection(model),
    section(
      "What each type costs",
      note(
        "The bytes of its records before compression, added up over the images that hold a copy. A small anonymous part is counted with the type that holds it, and a large one has a row of its own. The rows add up to the records of types: those of conformances, layouts and closures are not among them, nor are checks and codecs.",
      ),
      costTable(model),
    ),
  ];
}
