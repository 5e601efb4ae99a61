import type { FieldRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { BuiltinClass } from "./builtin-class.js";

export const errors = {
  names: /^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/,
  fields(global: string): FieldRecord[] {
    const [text, unknown] = [primitiveNode("string"), primitiveNode("unknown")];
    const list = { record: { kind: "array", element: unknown } } as const;
    return [
      { name: "name", type: text },
      { name: "message", type: text },
      { name: "stack", type: text, optional: true },
      { name: "cause", type: unknown, optional: true },
      ...(global === "AggregateError" ? [{ name: "errors", type: list }] : []),
    ];
  },
} satisfies BuiltinClass;
