import { isAbsolute, relative } from "node:path";
import type { TaskReport, Tasks } from "../../inspector/tasks/tasks-report.js";
import { counted, grouped, remarksOn, shortened } from "../../inspector/wording.js";
import { block, columns } from "./output.js";

const MOST_LINES = 500;
const DEEPEST_INDENT = 30;

function shownPath(file: string): string {
  const near = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return near.startsWith("..") ? file : near;
}

export function taskLines({ source, tasks, trees, workers = [] }: Tasks): string[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  const lines = trees.slice(0, MOST_LINES).flatMap((line) => {
    const task = byId.get(line.task) as TaskReport;
    const indent = "  ".repeat(Math.min(line.depth, DEEPEST_INDENT));
    const remarks = remarksOn(line, task);
    const count = line.count > 1 ? `${grouped(line.count)} × ` : "";
    return [
      ...(line.depth === 0 ? [""] : []),
      `${indent}${count}${task.function}  ${shownPath(task.file)}:${task.line}${remarks.length > 0 ? `  (${remarks.join("; ")})` : ""}`,
      ...(line.ends ? [] : (task.waitsOn ?? [])).map((path) => `${indent}  a promise held by ${path}`),
    ];
  });
  return [
    `${source}: ${counted(tasks.length, "suspended task")}`,
    ...lines,
    ...(trees.length > MOST_LINES
      ? ["", `and ${grouped(trees.length - MOST_LINES)} more lines, which --format json lists`]
      : []),
    ...block(
      "workers  (pick one with --target and its id)",
      columns(workers.map(({ id, title, url }) => [id, title === url ? "" : title, shortened(url, 100)])),
    ),
  ];
}
