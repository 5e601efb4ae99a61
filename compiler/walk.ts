import { ts } from "./typescript.js";

/** Calls `visit` for a node and all below it, in source order. Returning false skips what is below. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  // No recursion: generated code can nest thousands of operators.
  const stack = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    while (children.length > 0) stack.push(children.pop() as ts.Node);
  }
}
