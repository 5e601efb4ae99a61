import type { NumberSize } from "../../format/records.js";
import { globalValue } from "../../images/bound-values.js";
import type { BuiltinClass } from "./builtin-class.js";

const constructorOf = (global: string) => globalValue(global) as Uint8ArrayConstructor;

export const typedArrays: BuiltinClass = {
  names: /^(Buffer|(Uint8Clamped|(Ui|I)nt(8|16|32)|Float(16|32|64)|Big(Ui|I)nt64)Array)$/,
  mayBeAbsent: /Buffer|Float16/,
  family: (global) => (global === "Buffer" ? "Uint8Array" : global),
  numbers: {
    size(global) {
      const [, sign = "U", bits = 8] = /(Ui|I)nt(\d+)/.exec(global) ?? [];
      return global.startsWith("Float") ? "f64" : (`${sign[0].toLowerCase()}${bits}` as NumberSize);
    },
    write: (array) => array,
    read: (numbers, global) => constructorOf(global).from(numbers),
  },
  bytes: {
    storedAs: "bytes",
    write: (array) => array,
    read: (buffer: never, global) =>
      global === "Buffer" ? constructorOf(global).from(buffer) : new (constructorOf(global))(buffer),
  },
};
