// Prints a type as TypeScript would.

import type {
  Declaration,
  PrimitiveKind,
  SignatureRecord,
  StringPattern,
  TypeNode,
  TypeRecord,
} from "./records.js";

/** The last step of the made-up declaration of a recursive anonymous type. */
export const ANONYMOUS = "(anonymous)";

/** Beyond this many characters the rest of a name is `...`, which also bounds the time for any graph. */
const NAME_BUDGET = 2000;

/** Prints a declared type, given its arguments as text. */
export type DeclaredPrinter = (declaration: Declaration, typeArguments: string[]) => string;

export const angled = (items: string[]): string => (items.length ? `<${items.join(", ")}>` : "");

/** How many type arguments a step of a declaration's path owns, as a generic parent. */
export const arityOf = (step: string): number => +(/<(\d+)>$/.exec(step)?.[1] ?? 0);

export const simpleName = ({ path }: Declaration): string => path[path.length - 1].replace(/#\d+$/, "");

const printSimply: DeclaredPrinter = (declaration, typeArguments) => {
  const inherited = declaration.path.reduce((count, step) => count + arityOf(step), 0);
  return simpleName(declaration) + angled(typeArguments.slice(inherited));
};

export const printKey = (name: string): string =>
  /^([a-z_$][\w$]*|0|[1-9]\d*)$/i.test(name) ? name : JSON.stringify(name);

function printPattern(pattern: StringPattern): string {
  if (typeof pattern === "string") return pattern;
  if ("casing" in pattern) return `${pattern.casing}<${printPattern(pattern.of)}>`;
  const { holes } = pattern;
  const texts = pattern.texts.map((text) => text.replace(/[\\`]|\$\{/g, "\\$&"));
  return `\`${texts.map((text, i) => (i ? `\${${printPattern(holes[i - 1])}}` : "") + text).join("")}\``;
}

export function printType(root: TypeNode, printDeclared = printSimply, budget = NAME_BUDGET): string {
  const open = new Set<TypeNode>();

  const print = (node: TypeNode): string => {
    if (budget < 0 || open.has(node)) return "...";
    open.add(node);
    const before = budget--;
    const text = printRecord(node.record);
    budget = before - text.length;
    open.delete(node);
    return text;
  };

  const operand = (node: TypeNode): string => {
    const { kind, declaration, exactOf } = node.record;
    const text = print(node);
    const isLoose =
      ("members" in node.record && node.record.members) ||
      kind === "function" ||
      text.startsWith("readonly ");
    return !declaration && !exactOf && isLoose ? `(${text})` : text;
  };

  const signature = (each: SignatureRecord, arrow: string): string => {
    const parameters = each.parameters.map(
      ({ name, type, optional, rest }) => `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${print(type)}`,
    );
    const head = (each.construct ? "new " : "") + angled([...(each.typeParameters ?? [])]);
    return `${head}(${parameters.join(", ")})${arrow} ${print(each.returns)}`;
  };

  const braced = (members: string[]): string => (members.length ? `{ ${members.join("; ")}; }` : "{}");
  const modifier = (subject: { readonly?: true }, text = "readonly "): string =>
    subject.readonly ? text : "";

  const printRecord = (record: TypeRecord): string => {
    const { declaration } = record;
    const typeArguments = (): string[] => (record.typeArguments ?? []).map(print);
    if (record.exactOf) return `Exact<${print(record.exactOf)}>`;
    if (declaration && simpleName(declaration) !== ANONYMOUS)
      return printDeclared(declaration, typeArguments());
    if (record.kind === "intersection" || (record.kind === "object" && record.members)) {
      return (record.members as TypeNode[]).map(operand).join(" & ");
    }
    switch (record.kind) {
      case "literal": {
        const { value } = record;
        return typeof value === "string"
          ? JSON.stringify(value)
          : value + (typeof value === "bigint" ? "n" : "");
      }
      case "uniqueSymbol":
        return `typeof Symbol.${record.wellKnown}`;
      case "template":
        return printPattern(record.pattern);
      case "array":
        return `${modifier(record)}${operand(record.element)}[]`;
      case "set":
        return `${modifier(record, "Readonly")}Set<${print(record.element)}>`;
      case "map":
        return `${modifier(record, "Readonly")}Map<${print(record.key)}, ${print(record.element)}>`;
      case "tuple": {
        const elements = record.elements.map(({ name, type, optional, rest }) => {
          const mark = optional ? "?" : "";
          if (rest) return `...${name ? `${name}: ` : ""}${operand(type)}[]`;
          return name ? `${name}${mark}: ${print(type)}` : (optional ? operand : print)(type) + mark;
        });
        return `${modifier(record)}[${elements.join(", ")}]`;
      }
      case "class":
      case "object":
        return braced([
          ...(record.indexSignatures ?? []).map(
            (each) => `${modifier(each)}[key: ${print(each.key)}]: ${print(each.type)}`,
          ),
          ...record.fields.map(
            (field) =>
              `${modifier(field)}${field.key ? field.name : printKey(field.name)}${field.optional ? "?" : ""}: ${print(field.type)}`,
          ),
        ]);
      case "enum":
      case "union":
        return record.members
          .map((each) => (each.record.kind === "function" ? operand : print)(each))
          .join(" | ");
      case "builtin":
        return record.global + angled(typeArguments());
      case "function": {
        const { signatures } = record;
        if (signatures.length > 1) return braced(signatures.map((each) => signature(each, ":")));
        return signatures.length ? signature(signatures[0], " =>") : "Function";
      }
      case "parameter":
        return record.name;
      case "opaque":
        return record.text;
      case "nonPrimitive":
        return "object";
      default:
        return record.size ?? (record.kind satisfies PrimitiveKind);
    }
  };

  return print(root);
}
