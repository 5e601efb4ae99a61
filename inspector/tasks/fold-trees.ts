// Turns who awaits whom into trees, and folds those that are equal: a thousand stuck requests are one tree.

import { componentsFrom } from "../../runtime/format/graph.js";
import { defined } from "../reports/defined.js";
import type { TaskReport, TreeLine } from "./tasks-report.js";

/** Equal tasks that have the same parent. */
interface Bunch {
  readonly task: TaskReport;
  count: number;
}

/** Timers and sockets lie in lists, so the paths to equal ones differ in all but their ends. */
const lastStepOf = (path: string): string => path.split(" → ").at(-1) as string;

export function foldTrees(tasks: readonly TaskReport[]): TreeLine[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  const childrenOf = ({ awaits, awaitsAll }: TaskReport): TaskReport[] =>
    (awaitsAll ?? (awaits === undefined ? [] : [awaits])).map((id) => byId.get(id) as TaskReport);
  const labelOf = (task: TaskReport): string =>
    JSON.stringify([
      task.function,
      task.file,
      task.line,
      task.column,
      task.through,
      task.waitsOn?.map(lastStepOf),
    ]);

  // Children come first, so each tree gets its number from those of its children.
  const components = componentsFrom(tasks, childrenOf);
  const numbers = new Map<string, number>();
  const treeOf = new Map<TaskReport, number>();
  const waiters = new Map<TaskReport, number>();
  const awaitedFromOutside = new Set<TaskReport>();
  const inCycles = new Set(components.filter(({ length }) => length > 1).flat());
  for (const component of components) {
    const members = new Set(component);
    const descriptions = component.map((task) => {
      const children = childrenOf(task);
      for (const child of children) {
        waiters.set(child, (waiters.get(child) ?? 0) + 1);
        if (!members.has(child)) awaitedFromOutside.add(child);
      }
      return `${labelOf(task)} ${children
        .map((child) => treeOf.get(child) ?? labelOf(child))
        .sort()
        .join()}`;
    });
    descriptions.forEach((description, i) => {
      if (!numbers.has(description)) numbers.set(description, numbers.size);
      treeOf.set(component[i], numbers.get(description) as number);
    });
  }

  const bunchesOf = (siblings: readonly TaskReport[]): Bunch[] => {
    const bunches = new Map<number | undefined, Bunch>();
    for (const task of siblings) {
      const bunch = bunches.get(treeOf.get(task));
      if (bunch) bunch.count++;
      else bunches.set(treeOf.get(task), { task, count: 1 });
    }
    return [...bunches.values()].sort((a, b) => b.count - a.count || a.task.id - b.task.id);
  };
  const recursiveCallOf = (task: TaskReport): TaskReport | undefined => {
    const child = task.awaitsAll || inCycles.has(task) ? undefined : childrenOf(task)[0];
    return child && labelOf(child) === labelOf(task) ? child : undefined;
  };
  const roots = components
    .filter((component) => !component.some((task) => awaitedFromOutside.has(task)))
    .map((component) => component.reduce((a, b) => (a.id < b.id ? a : b)));

  const lines: TreeLine[] = [];
  const listed = new Set<TaskReport>();
  const above: TaskReport[] = [];
  const pending = bunchesOf(roots)
    .map((bunch) => ({ ...bunch, depth: 0 }))
    .reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { task, count, depth } = next;
    above.length = depth;
    const isListed = listed.has(task) && task.awaits !== undefined;
    const ends = !isListed ? undefined : above.includes(task) ? "cycle" : "repeat";
    above.push(task);
    let [last, levels] = [task, 1];
    listed.add(task);
    for (
      let inner = recursiveCallOf(last);
      inner && !listed.has(inner) && !ends;
      inner = recursiveCallOf(last)
    ) {
      listed.add((last = inner));
      levels++;
    }
    const shared = !ends && (waiters.get(task) ?? 0) > 1;
    lines.push(
      defined({
        depth,
        task: task.id,
        count,
        recursion: levels > 1 ? levels : undefined,
        ends,
        shared: shared || undefined,
      }),
    );
    if (!ends)
      for (const bunch of bunchesOf(childrenOf(last)).reverse()) pending.push({ ...bunch, depth: depth + 1 });
  }
  return lines;
}
