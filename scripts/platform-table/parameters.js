// Where the standard library puts each parameter, which the compatibility data only names.
import { getLibFiles } from "@ts-morph/common";
import { ts } from "../../dist/compiler/typescript.js";
import { walk } from "../../dist/compiler/walk.js";
import { parsed } from "./node-data.js";

/** The earliest position of each `method parameter`. A constructor's method is its class. */
export function parameterPositions() {
  const positions = new Map();
  for (const { fileName, text } of getLibFiles()) {
    walk(parsed(fileName, text), (node) => {
      if (!ts.isParameter(node)) return;
      const holder = ts.findAncestor(node.parent, (each) => each.name);
      const name = node.name.text === "arg" ? "options" : node.name.text;
      const key = `${holder.name.text?.replace(/Constructor$/, "")} ${name}`;
      positions.set(key, Math.min(positions.get(key) ?? Infinity, node.parent.parameters.indexOf(node)));
    });
  }
  return positions;
}
