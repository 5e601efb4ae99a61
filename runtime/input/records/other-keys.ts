import { shortName } from "../../casting/explaining/type-words.js";
import { ISSUE_LIMIT, UNDECLARED } from "../../casting/explaining/wording.js";
import type { ClassRecord, ObjectRecord, TypeNode } from "../../format/records.js";
import { coversKey } from "../../model/index-keys.js";
import { assignKey } from "../../model/own-keys.js";
import type { OtherKeys } from "../converters/objects.js";
import { hasParts } from "../plans.js";
import { Entries, firstStepOf, type Named, namedParts } from "../sources.js";
import type { RecordParts } from "./converter-of.js";

/** Adds the keys that an index signature covers, and refuses the others if the type is exact. */
export function otherKeysConverter(
  node: TypeNode,
  record: ObjectRecord | ClassRecord,
  { converterOf }: RecordParts,
): OtherKeys {
  const signatures = record.indexSignatures ?? [];
  const isSplit = signatures.length === 0 || signatures.some(({ type }) => hasParts(type));
  const names = new Set(record.fields.map(({ name }) => name));
  const headerNames = new Set([...names].map((name) => name.toLowerCase()));
  const isField = (key: string, source: Named): boolean =>
    names.has(key) ||
    names.has(firstStepOf(key)) ||
    (source instanceof Entries && source.isHeaders && headerNames.has(key));
  return (source, result, conversion) => {
    for (const [key, raw] of namedParts(source, isSplit)) {
      if (isField(key, source) || conversion.issues.length >= ISSUE_LIMIT) continue;
      const type = signatures.find((signature) => coversKey(signature, key))?.type;
      const value = type && conversion.at(key, converterOf(type), raw);
      if (value !== undefined) assignKey(result, key, value);
      else if (!type && record.exactOf)
        conversion.refuse(shortName(node), raw, { ...UNDECLARED, path: [key] });
    }
  };
}
