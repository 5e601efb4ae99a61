// The frame of the page. The part of the address after `#` says what it shows, so links and history just work.

import { InspectorError, withinStack } from "../../problem.js";
import { DATA_ELEMENT_ID, type PageData } from "../page-data.js";
import { availabilityPage } from "./tabs/availability-page.js";
import { type Child, element, note } from "./dom.js";
import { heapPage } from "./tabs/heap-page.js";
import { keepVisits } from "./history.js";
import { layoutsPage } from "./tabs/layouts-page.js";
import { Model } from "./model.js";
import { overviewPage } from "./tabs/overview-page.js";
import { processPage } from "./tabs/process-page.js";
import { protocolsPage } from "./tabs/protocols-page.js";
import { createSidebar } from "./search/sidebar.js";
import { tasksPage } from "./tabs/tasks-page.js";
import { typePage } from "./types/type-page.js";

const data: PageData = JSON.parse(document.getElementById(DATA_ELEMENT_ID)?.textContent ?? "");
const model = new Model(data);
const { snapshot, heap, tasks } = data;

const pages = new Map<string, () => Child>([
  ["Overview", () => overviewPage(model)],
  ["Layouts", () => layoutsPage(model)],
  ["Protocols", () => protocolsPage(model)],
  ["Availability", () => availabilityPage(model)],
]);
if (snapshot) pages.set("Process", () => processPage(model, snapshot));
if (heap) pages.set("Heap", () => heapPage(model, heap));
if (tasks) pages.set("Tasks", () => tasksPage(tasks));

const tabs = [...pages.keys()].map((name, i) =>
  element("a", { href: `#${name.toLowerCase()}`, "aria-keyshortcuts": i + 1, title: `Key ${i + 1}` }, name),
);
const sidebar = createSidebar(model);
const main = element("main", { tabindex: -1 });

const warning = (message: string): Child => element("p", { class: "problem", role: "alert" }, message);

function contentFor(tab: HTMLElement | undefined): Child {
  const node = model.nodeWith(location.hash.split("/")[1] ?? "");
  try {
    return withinStack(() =>
      node
        ? typePage(model, node)
        : (pages.get(tab?.textContent ?? "")?.() ?? note("This build has no such type.")),
    );
  } catch (error) {
    if (error instanceof InspectorError) return warning(error.message);
    throw error;
  }
}

const currentTab = (): HTMLElement | undefined =>
  tabs.find(({ hash }) => hash === location.hash) ??
  (location.hash.startsWith("#type/") ? undefined : tabs[0]);

const fillMain = keepVisits(main, () =>
  element(
    "div",
    "page",
    data.problems.map(({ message }) => warning(message)),
    contentFor(currentTab()),
  ),
);

/** The member that a search led to may lie beyond the first batch of its table. */
function revealMember(): void {
  const id = location.hash.split("/")[2];
  if (!id || !/^\w+$/.test(id)) return;
  const find = () => main.querySelector(`[data-member="${id}"]`)?.closest("tr");
  for (const more of main.querySelectorAll<HTMLElement>(".scroller:has(table) + .more"))
    while (!find() && !more.hidden) more.click();
  find()?.classList.add("found");
  find()?.scrollIntoView({ block: "nearest" });
}

function show(): void {
  const current = currentTab();
  for (const tab of tabs) tab.ariaCurrent = tab === current ? "page" : null;
  // The list keeps the focus, so that the arrow keys go on working. Otherwise it moves to what was opened.
  const keepsFocus =
    sidebar.root.contains(document.activeElement) || document.activeElement?.closest("header");
  if (fillMain()) revealMember();
  if (!keepsFocus) main.focus({ preventScroll: true });
  sidebar.markCurrent();
  document.title = `${main.querySelector("h1")?.firstChild?.textContent ?? "typeglass"} · ${data.source}`;
}

function themeButton(): HTMLElement {
  const button = element(
    "button",
    { type: "button", class: "theme", "aria-label": "Switch between light and dark" },
    "◐",
  );
  button.addEventListener("click", () => {
    const { dataset } = document.documentElement;
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = isDark ? "light" : "dark";
  });
  return button;
}

document.body.append(
  element(
    "header",
    {},
    element("strong", {}, "typeglass"),
    element("nav", { "aria-label": "Views" }, tabs),
    element("code", { class: "source", title: data.source }, data.source),
    themeButton(),
  ),
  sidebar.root,
  main,
);
addEventListener("hashchange", show);
addEventListener("keydown", (event) => {
  if (event.target === sidebar.input || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key !== "/") return tabs[+event.key - 1]?.click();
  event.preventDefault();
  sidebar.input.focus();
  sidebar.input.select();
});
show();
