import type { FhirResource } from "fhir/r4";
import { is } from "typeglass";

export const check = (value: unknown) => is<FhirResource>(value);
