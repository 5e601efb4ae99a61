// A project in which every part has several versions. A part is named `file` or `file#piece`, and a file is its pieces
// in order. The first version is where the project starts, and a file whose first piece is undefined does not exist.
// Each call has a file to itself, so that no edit refreshes a result by luck.

/** `callers` has the versions of each file with a call, whose default export is the call's result. */
export const callerParts = (callers) => ({
  "main.ts#callers": [Object.keys(callers), Object.keys(callers).reverse()].map((names) =>
    names.map((name) => `export { default as ${name}Result } from "./call-${name}";`).join("\n"),
  ),
  ...Object.fromEntries(Object.entries(callers).map(([name, versions]) => [`call-${name}.ts`, versions])),
});

/** `choices` has the number of each part's version. */
export function filesOf(parts, choices) {
  const files = {};
  for (const [part, versions] of Object.entries(parts)) {
    const [path] = part.split("#");
    const text = versions[choices[part]];
    files[path] = path in files ? files[path]?.concat(`\n${text}`) : text;
  }
  return files;
}
