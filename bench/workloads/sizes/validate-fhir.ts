import type { FhirResource } from "fhir/r4";
import { validate } from "typeglass";

export const check = (value: unknown) => validate<FhirResource>(value);
