import type { TypeNode } from "../../format/records.js";
import { typeFor } from "../../reflection/unique-types.js";
import { witness } from "./lookups.js";

/** What the build binds for a type that conforms to `Codable`. So only a program that has one brings the look-up. */
export function coderFor(protocol: TypeNode): unknown {
  const type = typeFor(protocol);
  const found = witness(type);
  if (found) return found;
  throw new TypeError(
    `typeglass: conform<${type.name}>(…) has not run yet. Import the module that holds it before the type is read or written.`,
  );
}
