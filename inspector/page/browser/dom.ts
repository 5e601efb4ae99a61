// Every element is made here, and a string always becomes a text node. So no name or comment can become markup.

import { grouped } from "../../wording.js";

export type Child = Node | string | false | undefined | readonly Child[];

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function append(parent: ParentNode, child: Child): void {
  if (typeof child === "string" || child instanceof Node) parent.append(child);
  else if (child) for (const each of child) append(parent, each);
}

/** `attributes` may be a class name alone. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(
    typeof attributes === "string" ? { class: attributes || undefined } : attributes,
  )) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  append(made, children);
  return made;
}

export const separated = (items: readonly Child[], separator: string): Child[] =>
  items.map((item, i) => (i > 0 ? [separator, item] : item));

export const section = (heading: Child, ...children: Child[]): HTMLElement =>
  element("section", {}, element("h2", {}, heading), children);

export const note = (...children: Child[]): HTMLElement => element("p", "note", children);

export const badge = (text: string, tone = ""): HTMLElement => element("span", `badge ${tone}`, text);

export const facts = (pairs: readonly (readonly [label: string, value: Child])[]): HTMLElement =>
  element(
    "dl",
    "facts",
    pairs.map(([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value))),
  );

/** Fills a container a batch at a time, so that a list of any length opens at once. Gives the button for more. */
export function fillInBatches<Item>(
  container: HTMLElement,
  items: readonly Item[],
  batch: number,
  render: (item: Item) => Child,
): Child {
  const button = element("button", { type: "button", class: "more" });
  let shown = 0;
  const showMore = (): void => {
    append(container, items.slice(shown, (shown += batch)).map(render));
    button.textContent = `Show more (${grouped(items.length - shown)} left)`;
    button.hidden = shown >= items.length;
  };
  showMore();
  button.addEventListener("click", showMore);
  return !button.hidden && button;
}

const ROWS_PER_BATCH = 200;

/**
 * The first cell of each row is its heading. A column whose title starts with `#` holds numbers. On a narrow
 * screen a `matrix` scrolls, and the rows of the others wrap as text does.
 */
export function table<Item>(
  titles: readonly Child[],
  items: readonly Item[],
  cellsOf: (item: Item) => readonly Child[],
  look: "list" | "figures" | "matrix" = "list",
): Child {
  const classes = titles.map((title) =>
    typeof title === "string" && title.startsWith("#") ? "number" : undefined,
  );
  const head = titles.map((title, i) =>
    element("th", { scope: "col", class: classes[i] }, classes[i] ? String(title).slice(1) : title),
  );
  const body = element("tbody");
  const more = fillInBatches(body, items, ROWS_PER_BATCH, (item) =>
    element(
      "tr",
      {},
      cellsOf(item).map((cell, i) =>
        i
          ? element("td", { class: classes[i], "data-title": classes[i] && head[i].textContent }, cell)
          : element("th", { scope: "row" }, cell),
      ),
    ),
  );
  return [
    element("div", "scroller", element("table", look, element("thead", {}, element("tr", {}, head)), body)),
    more,
  ];
}
