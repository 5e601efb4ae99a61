import type { ResilienceFault } from "../../../runtime/layout/resilient/rules/faults.js";
import type { UnsupportedPart } from "../../../runtime/layout/shapes/unsupported-parts.js";
import { adviceFor } from "../../../runtime/model/coding.js";
import { defineProblem } from "../diagnostic.js";

export const noFixedLayout = defineProblem<UnsupportedPart>({
  code: "no-fixed-layout",
  about:
    "`layoutOf` was given a type whose values vary in size: one that holds a string, a collection or itself. Use `encode` and `decode`, or leave the field out.",
  message: ({ place, reason }) => `the type has no fixed layout: ${place} ${reason}`,
  fix: () =>
    "Use encode and decode, which take any data type, or replace that part with one of a fixed size.",
});

export const notEncodable = defineProblem<UnsupportedPart>({
  code: "not-encodable",
  about:
    "`encode` or `decode` was given a type that holds something other than data, such as a function, a symbol, a promise or a `#private` field.",
  message: ({ place, reason }) => `the type cannot be encoded: ${place} ${reason}`,
  fix: ({ className }) => adviceFor(className),
});

export const badResilience = defineProblem<ResilienceFault>({
  code: "bad-resilience",
  about:
    "A [`Resilient`](resilience.md) type or a stream's has a `@fallback` that is none of its cases, or a `@formerly` with a name that is still in use.",
  message: ({ reason }) => `the type cannot be resilient: ${reason}`,
  fix: ({ fix }) => fix,
});
