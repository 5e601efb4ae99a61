// The search box and the list of types. The arrow keys move through the list from either.

import { cached } from "../../../../runtime/model/cached.js";
import { placeOf } from "../../../records/names.js";
import { counted, shortened } from "../../../wording.js";
import { append, element, fillInBatches } from "../dom.js";
import type { Model } from "../model.js";
import { createSearch, type Entry } from "./search.js";

const ITEMS_PER_BATCH = 2000;
const KEPT_END = 13;

/** Related names tend to differ at their ends, so one that does not fit loses its middle. */
function nameElement(name: string): HTMLElement {
  const characters = [...name];
  const end = characters.splice(-KEPT_END).join("");
  return element("span", "name", element("span", {}, characters.join("")), element("span", "end", end));
}

export function createSidebar(model: Model) {
  const search = createSearch(model);
  const input = element("input", {
    type: "search",
    placeholder: "Search types and fields",
    "aria-label": "Search types and fields",
    "aria-keyshortcuts": "/",
    autocomplete: "off",
    spellcheck: "false",
  });
  const count = element("p", { class: "count", role: "status" });
  const list = element("nav", { "aria-label": "Types", tabindex: -1 });
  const links = () => [...list.querySelectorAll("a")];

  // The list is one stop for the Tab key: its first link, or the one that is open.
  const itemOf = cached(({ node, name }: Entry) =>
    element(
      "a",
      { title: `${shortened(name, 200)}\n${placeOf(node)}` },
      nameElement(shortened(name, 200)),
      element("span", "detail"),
    ),
  );
  const markCurrent = (): void => {
    const all = links();
    // An alias leads to the same page as its type.
    const current = [document.activeElement, ...all].find(
      (link) => link instanceof HTMLAnchorElement && list.contains(link) && link.hash === location.hash,
    ) as HTMLElement | undefined;
    for (const link of all) {
      link.tabIndex = link === (current ?? all[0]) ? 0 : -1;
      link.ariaCurrent = link === current ? "page" : null;
    }
    if (current?.offsetParent) current.scrollIntoView({ block: "nearest" });
  };

  const fill = (): void => {
    const text = input.value.trim();
    const matches = search(text);
    const items = element("div");
    const more = fillInBatches(items, matches, ITEMS_PER_BATCH, ({ entry, detail, address }) => {
      const item = itemOf(entry);
      item.setAttribute("href", address);
      (item.lastChild as Element).textContent = detail;
      return item;
    });
    list.replaceChildren();
    append(list, [items, more]);
    count.textContent = text
      ? counted(matches.length, "match", "matches")
      : counted(model.types.length, "type");
    markCurrent();
    list.scrollTop = 0;
  };

  const onKey = (event: KeyboardEvent): void => {
    const all = links();
    const at = all.indexOf(event.target as HTMLAnchorElement);
    const steps: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15 };
    const step = steps[event.key] ?? (at < 0 ? undefined : { Home: -at, End: all.length }[event.key]);
    if (step !== undefined) (at + step < 0 ? input : all[Math.min(at + step, all.length - 1)])?.focus();
    else if (event.key === "Enter" && event.target === input) all[0]?.click();
    else if (event.key === "Escape") {
      input.value = "";
      input.focus();
      fill();
    } else return;
    event.preventDefault();
  };

  input.addEventListener("input", fill);
  const root = element(
    "aside",
    {},
    element("div", "search", input, element("kbd", { "aria-hidden": "true" }, "/")),
    count,
    list,
  );
  root.addEventListener("keydown", onKey);
  fill();
  return { root, input, markCurrent };
}
