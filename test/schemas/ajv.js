import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

/** It checks each schema against its meta-schema and refuses unknown keywords. For OpenAPI it reads `nullable`. */
export function ajvFor(target, options) {
  const Validator = target === "draft-2020-12" ? Ajv2020 : Ajv;
  const style = { strictTuples: false, strictTypes: false, allowMatchingProperties: true };
  return addFormats(new Validator({ ...style, ownProperties: true, ...options }));
}
