// Values that the program's own code makes: by a constructor, or by the `decode` of a `Codable`.

import { explainByClosures, issuesOf } from "../../casting/casts.js";
import { checkOf } from "../../casting/checks/closures.js";
import { shortName } from "../../casting/explaining/type-words.js";
import { issueFrom } from "../../casting/explaining/wording.js";
import { reachableFrom } from "../../format/graph.js";
import type { ClassRecord, TypeNode } from "../../format/records.js";
import { classBoundAs, instanceMaker, requireClass } from "../../model/classes.js";
import { coderOf, messageOf } from "../../model/coding.js";
import { dataNodeOf } from "../../model/data-types.js";
import { isObject, isPlainObject } from "../../model/value-tests.js";
import { type Converter, mergedIssues, single } from "../conversion.js";
import { Entries, isBlank } from "../sources.js";

/** Other people's errors often quote what they were given, which may be a secret. */
function withoutInput(message: string, raw: unknown): string {
  const texts = reachableFrom([raw], (each) =>
    each instanceof Entries ? Object.values(each.values) : isObject(each) ? Object.values(each) : [],
  );
  for (const text of texts) {
    if ((typeof text === "string" || typeof text === "number") && `${text}`.trim().length > 2)
      message = message.replaceAll(`${text}`.trim(), "…");
  }
  return message;
}

export function instanceConverter(node: TypeNode, record: ClassRecord, convertFields: Converter): Converter {
  const make = instanceMaker(record);
  const fitsData = checkOf(dataNodeOf(record));
  return (raw, conversion) => {
    const constructor = classBoundAs(record.binding);
    if (
      isObject(raw) &&
      !(raw instanceof Entries) &&
      (constructor ? raw instanceof constructor : checkOf(node)(raw))
    ) {
      conversion.taken++;
      return raw;
    }
    const issuesBefore = conversion.issues.length;
    const fields = convertFields(raw, conversion);
    if (!isPlainObject(fields)) return fields;
    // Its constructor must not see bad data, and a check by `instanceof` would not notice any.
    if (!fitsData(fields)) {
      const checked = explainByClosures(dataNodeOf(record), fields).map((issue) =>
        issueFrom(issue.expected, conversion.path, issue),
      );
      conversion.issues.push(...mergedIssues(conversion.issues.splice(issuesBefore), checked));
      return fields;
    }
    const made = requireClass(node, record.binding);
    try {
      return make(fields, made);
    } catch (thrown) {
      return conversion.refuse(shortName(node), raw, { message: withoutInput(messageOf(thrown), raw) });
    }
  };
}

export function codedConverter(node: TypeNode, form: TypeNode, convert: Converter): Converter {
  const fitsAlready = checkOf({ record: { ...node.record, constraints: undefined } });
  return (raw, conversion) => {
    if (isObject(raw) && !(raw instanceof Entries) && fitsAlready(raw)) {
      conversion.taken++;
      return raw;
    }
    const issuesBefore = conversion.issues.length;
    const encoded = isBlank(single(raw)) ? undefined : convert(raw, conversion);
    if (encoded === undefined || conversion.issues.length > issuesBefore) return encoded;
    const issues = issuesOf(form, encoded);
    conversion.adopt(issues);
    if (issues.length > 0) return encoded;
    const coder = coderOf(node.record.coding?.binding as string);
    try {
      return coder.decode(encoded);
    } catch (thrown) {
      return conversion.refuse(shortName(node), raw, { message: withoutInput(messageOf(thrown), encoded) });
    }
  };
}
