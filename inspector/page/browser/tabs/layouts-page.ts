import { isOpen } from "../../../../runtime/reflection/substitute.js";
import { badge, type Child, element, fillInBatches, note, section } from "../dom.js";
import { layoutPicture, legend, planFor } from "../pictures/layout-picture.js";
import { byName, idOf, type Model } from "../model.js";
import { typeLink } from "../types/type-text.js";

export function layoutsPage(model: Model): Child {
  const recorded = new Map(model.program.allRecords("layouts").map(({ type }) => [idOf(type), type]));
  const others = model.types.filter((node) => !recorded.has(idOf(node)) && !isOpen(node));
  const layouts = [...[...recorded.values()].sort(byName), ...others].flatMap((node) => {
    const plan = planFor(model, node);
    return plan ? [{ node, plan }] : [];
  });
  const list = element("div");
  const more = fillInBatches(list, layouts, 10, ({ node, plan }) =>
    section(
      [element("code", {}, typeLink(node)), " ", recorded.has(idOf(node)) && badge("layoutOf", "accent")],
      layoutPicture(plan),
    ),
  );
  return [
    element("h1", {}, "Layouts"),
    layouts.length > 0
      ? [
          note(
            "Every type with a fixed size. Bytes are in address order, each with its highest bit on the left.",
          ),
          legend(),
          list,
          more,
        ]
      : note("No type here has a fixed size. Strings, arrays and recursion rule one out."),
  ];
}
