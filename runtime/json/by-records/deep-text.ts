import { isObject } from "../../model/value-tests.js";

/** What `JSON.stringify` gives for a tree of plain data, at any depth. */
export function writeDeepText(root: object): string {
  let text = "";
  // A string on the stack is finished text.
  const pending: (object | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      text += next;
      continue;
    }
    const isList = Array.isArray(next);
    const entries = Object.entries(next).filter(([, item]) => item !== undefined);
    text += isList ? "[" : "{";
    pending.push(isList ? "]" : "}");
    for (let i = entries.length - 1; i >= 0; i--) {
      const [key, item] = entries[i];
      pending.push(isObject(item) ? item : JSON.stringify(item));
      pending.push((i > 0 ? "," : "") + (isList ? "" : `${JSON.stringify(key)}:`));
    }
  }
  return text;
}
