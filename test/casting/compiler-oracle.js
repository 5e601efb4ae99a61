// Asks the TypeScript checker whether a value, written as a literal type, is assignable to a type.

import { Project } from "ts-morph";

/**
 * Makes the checker follow the one departure that random types can meet: a type whose fields are all optional
 * takes any object that is not an array. Such types require this field, and such values have it.
 */
export const OBJECT_MARK = "[isObject]: true;";

const unionOf = (items) => items.map(literalType).join(" | ") || "never";

export function literalType(value) {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  if (Array.isArray(value)) return `[${value.map(literalType).join(", ")}]`;
  if (value instanceof Date) return `(Date & { ${OBJECT_MARK} })`;
  if (value instanceof Set) return `(Set<${unionOf([...value])}> & { ${OBJECT_MARK} })`;
  if (value instanceof Map) {
    return `(Map<${unionOf([...value.keys()])}, ${unionOf([...value.values()])}> & { ${OBJECT_MARK} })`;
  }
  const fields = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${literalType(item)};`);
  return `{ ${fields.join(" ")} ${OBJECT_MARK} }`;
}

/** `questions` are `{ name, values }`, where `name` is a type in `declarations`. Gives a list of verdicts for each. */
export function compilerVerdicts(declarations, questions, compilerOptions = {}) {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { strict: true, lib: ["lib.es2022.d.ts"], target: 99, types: [], ...compilerOptions },
  });
  const lists = questions.map(({ name, values }) => `[${[name, ...values.map(literalType)].join(", ")}]`);
  const file = project.createSourceFile(
    "oracle.ts",
    `declare const isObject: unique symbol;\n${declarations}\ntype Questions = [${lists.join(",\n")}];`,
  );
  const checker = project.getTypeChecker().compilerObject;
  return file.compilerNode.statements.at(-1).type.elements.map((list) => {
    const [target, ...sources] = list.elements.map((node) => checker.getTypeFromTypeNode(node));
    return sources.map((source) => checker.isTypeAssignableTo(source, target));
  });
}
