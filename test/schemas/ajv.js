import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"];

/** It checks each schema against its meta-schema and refuses unknown keywords. For OpenAPI it reads `nullable`. */
export function ajvFor(target, options) {
  const Validator = target === "draft-07" || target === "openapi-3.0" ? Ajv : Ajv2020;
  const style = { strictTuples: false, strictTypes: false, allowMatchingProperties: true };
  const keywords = target.startsWith("openapi") ? ["discriminator", "example", "x-schemas"] : [];
  return addFormats(new Validator({ ...style, keywords, ownProperties: true, ...options }));
}
