// The keywords that describe a value without narrowing it.

import type { Annotations, FieldRecord } from "../../format/records.js";
import type { JsonSchema } from "../schema.js";

export const annotationKeywords = ({ doc }: Annotations): JsonSchema => (doc ? { description: doc } : {});

export const fieldKeywords = (field: FieldRecord): JsonSchema => ({
  ...annotationKeywords(field),
  ...(field.default && { default: JSON.parse(field.default) }),
});
