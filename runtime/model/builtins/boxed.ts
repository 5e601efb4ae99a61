import type { TypeRecord } from "../../format/records.js";

/** `String`, `Number` and `Boolean` are interfaces that a primitive fits as well as its wrapper. Gives the primitive. */
export function primitiveBoxedBy(record: TypeRecord): "string" | "number" | "boolean" | undefined {
  const { declaration } = record.exactOf?.record ?? record;
  const isGlobal = record.kind === "object" && declaration?.package === "" && !declaration.file;
  const name = isGlobal && declaration.path.join();
  return name === "String"
    ? "string"
    : name === "Number"
      ? "number"
      : name === "Boolean"
        ? "boolean"
        : undefined;
}
