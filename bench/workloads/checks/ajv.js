// Ajv is given typeglass's JSON Schema of each type. ESTree holds RegExp objects, which JSON Schema cannot express.

import Ajv from "ajv";
import { loadWorkload } from "../../support/workload.js";

const { schemas } = await loadWorkload("checks/json-schemas.ts");
const ajv = new Ajv({ strict: false, validateFormats: false });

export const checks = Object.fromEntries(
  Object.entries(schemas).map(([name, schema]) => [
    name,
    ajv.compile(schema["~standard"].jsonSchema.input({ target: "draft-07" })),
  ]),
);
