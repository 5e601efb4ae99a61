import type { BuiltinClass } from "./builtin-class.js";

export const arrayBuffers: BuiltinClass = {
  names: /^ArrayBuffer$/,
  numbers: {
    size: () => "u8",
    write: (buffer: ArrayBuffer) => new Uint8Array(buffer),
    read: (bytes) => Uint8Array.from(bytes).buffer,
  },
  bytes: { storedAs: "bytes", write: (buffer) => buffer, read: (buffer) => buffer },
};
