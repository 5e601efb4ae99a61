// The search box and the list of types. The arrow keys move through the list from either.

import type { TypeNode } from "../../../runtime/format/records.js";
import { cached } from "../../../runtime/model/cached.js";
import { nameOf, placeOf } from "../../records/names.js";
import { nameFilter } from "../../reports/name-filter.js";
import { counted, grouped, shortened } from "../../wording.js";
import { append, element, fillInBatches } from "./dom.js";
import type { Model } from "./model.js";
import { addressOf, kindOf } from "./type-text.js";

const ITEMS_PER_BATCH = 2000;
const KEPT_END = 13;

const fieldNamesOf = ({ record }: TypeNode): string[] =>
  "fields" in record ? record.fields.map(({ name }) => name) : [];

/** Related names tend to differ at their ends, so one that does not fit loses its middle. */
function nameElement(name: string): HTMLElement {
  const characters = [...name];
  const end = characters.splice(-KEPT_END).join("");
  return element("span", "name", element("span", {}, characters.join("")), element("span", "end", end));
}

interface Match {
  readonly node: TypeNode;
  /** Set where it is a field's name that matches, and not the type's. */
  readonly field?: string;
}

/** Whole names first, then those that start with the text, those that hold it, and types with such a field. */
function search(types: readonly TypeNode[], text: string): Match[] {
  const filter = nameFilter(text);
  const wanted = text.toLowerCase();
  const ranks: Match[][] = [[], [], [], []];
  for (const node of types) {
    const name = nameOf(node).toLowerCase();
    const field = filter.matches(node) ? null : fieldNamesOf(node).find(filter.matchesText);
    if (field === null) ranks[name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2].push({ node });
    else if (field !== undefined) ranks[3].push({ node, field });
  }
  return ranks.flat();
}

export function createSidebar({ types }: Model) {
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
  const itemOf = cached((node: TypeNode) =>
    element(
      "a",
      { href: addressOf(node), title: `${shortened(nameOf(node), 200)}\n${placeOf(node)}` },
      nameElement(shortened(nameOf(node), 200)),
      element("span", "detail"),
    ),
  );
  const markCurrent = (): void => {
    const all = links();
    const current = all.find((link) => link.hash === location.hash);
    for (const link of all) {
      link.tabIndex = link === (current ?? all[0]) ? 0 : -1;
      link.ariaCurrent = link === current ? "page" : null;
    }
    if (current?.offsetParent) current.scrollIntoView({ block: "nearest" });
  };

  const fill = (): void => {
    const text = input.value.trim();
    const matches = search(types, text);
    const items = element("div");
    const more = fillInBatches(items, matches, ITEMS_PER_BATCH, ({ node, field }) => {
      const item = itemOf(node);
      (item.lastChild as Element).textContent = field === undefined ? kindOf(node) : `.${field}`;
      return item;
    });
    list.replaceChildren();
    append(list, [items, more]);
    count.textContent = (text ? `${grouped(matches.length)} of ` : "") + counted(types.length, "type");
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
