import type { BuiltinClass } from "./builtin-class.js";

export const dataViews: BuiltinClass = {
  names: /^DataView$/,
  bytes: { storedAs: "bytes", write: (view) => view, read: (buffer) => new DataView(buffer) },
};
