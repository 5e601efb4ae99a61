import { printType } from "../../format/print.js";
import { casesOf, type ConstantShape, type Shape, type StructShape } from "./shape.js";

/** Undefined unless the constant is a member of an enum. */
export const memberNameOf = ({ node, names }: ConstantShape): string | undefined =>
  names?.[0] ?? /\.(.*)/s.exec(node.record.declaration?.path.at(-1) ?? "")?.[1].replace(/#\d+$/, "");

/** A member of an enum goes by its name: `0` would say nothing. */
const constantName = (shape: ConstantShape): string => memberNameOf(shape) ?? String(shape.value);

function literalField({ fields }: StructShape, name: string): string | undefined {
  const shape = fields.find((field) => field.name === name)?.shape;
  return shape?.kind === "constant" ? constantName(shape) : undefined;
}

/** A case is named by its value, or by the field that tells the objects apart, or else by its type. */
export function caseNamesOf(shape: Shape): string[] {
  if (shape.kind === "boolean") return ["false", "true"];
  const cases = casesOf(shape);
  const structs = cases.filter((each) => each.kind === "struct");
  const discriminant = structs[0]?.fields.find(({ name, shape: own }) => {
    if (own.kind !== "constant") return false;
    const names = new Set(structs.map((struct) => literalField(struct, name)));
    return names.size === structs.length && !names.has(undefined);
  });
  return cases.map((each) => {
    if (each.kind === "constant") return constantName(each);
    const name = each.kind === "struct" && discriminant ? literalField(each, discriminant.name) : undefined;
    return name ?? printType(each.node);
  });
}
