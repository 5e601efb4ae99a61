import type { TaskReport, TreeLine } from "../../../tasks/tasks-report.js";
import { counted, grouped, remarksOn } from "../../../wording.js";
import type { PageData } from "../../page-data.js";
import { badge, type Child, element, fillInBatches, note, section, table } from "../dom.js";

const DEEPEST_INDENT = 12;

function lineOf(line: TreeLine, task: TaskReport): HTMLElement {
  const place = `${task.file.split(/[/\\]/).slice(-2).join("/")}:${task.line}`;
  const item = element(
    "li",
    { "aria-level": line.depth + 1 },
    line.count > 1 && badge(`${grouped(line.count)} ×`, "accent"),
    element("code", {}, element("b", {}, task.function)),
    " ",
    element("code", { class: "faint", title: `${task.file}:${task.line}:${task.column}` }, place),
    " ",
    remarksOn(line, task).map((remark) => badge(remark, remark.startsWith("deadlock") ? "bad" : "")),
    !line.ends &&
      task.waitsOn?.map((path) => element("div", "faint", "a promise held by ", element("code", {}, path))),
  );
  item.style.setProperty("--depth", String(Math.min(line.depth, DEEPEST_INDENT)));
  return item;
}

export function tasksPage({
  source,
  count,
  tasks,
  trees,
  workers = [],
}: NonNullable<PageData["tasks"]>): Child {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  const forest: TreeLine[][] = [];
  for (const line of trees) {
    if (line.depth === 0) forest.push([]);
    forest[forest.length - 1].push(line);
  }
  const list = element("div");
  const more = fillInBatches(list, forest, 50, (tree) => {
    const lines = element("ul");
    return element(
      "div",
      "card tree",
      lines,
      fillInBatches(lines, tree, 100, (line) => lineOf(line, byId.get(line.task) as TaskReport)),
    );
  });
  return [
    element("h1", {}, "Tasks"),
    note(
      `${counted(count, "suspended task")} in ${source}. Each waits for those below it. Equal trees are shown once, with their count.`,
    ),
    list,
    more,
    workers.length > 0 &&
      section(
        "Workers",
        table(["Id for --target", "Title", "URL"], workers, ({ id, title, url }) => [
          element("code", {}, id),
          title,
          element("code", {}, url),
        ]),
      ),
  ];
}
