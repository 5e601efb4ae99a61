// The keys of an index signature. Its bare type says which keys it covers, and tags on that type are demands on
// those keys: `Record<Email, User>` refuses a key that is no email, rather than passing over it.

import type { IndexSignatureRecord, TypeNode } from "../format/records.js";
import { matchesTemplate } from "./templates.js";
import { isNumericKey } from "./value-tests.js";

export const bareKeyOf = ({ key }: IndexSignatureRecord): TypeNode => key.record.refines ?? key;

/** What the tags on a key's type are asked about. */
export const keyValue = ({ key }: IndexSignatureRecord, name: PropertyKey): unknown =>
  key.record.kind === "number" ? Number(name) : name;

export function coversKey({ key: { record } }: IndexSignatureRecord, name: PropertyKey): boolean {
  if (record.kind === "number") return isNumericKey(name);
  if (record.kind === "template") return typeof name === "string" && matchesTemplate(name, record.pattern);
  return typeof name === (record.kind === "symbol" ? "symbol" : "string");
}
