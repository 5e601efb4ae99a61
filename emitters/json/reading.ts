// What `parse` and `parserOf` do with JSON: check it, copy it, and check the result where the type has rules.

import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { acceptedNode } from "../../runtime/json/forms/accepted.js";
import { withDefaults } from "../../runtime/json/forms/defaults.js";
import { needsSecondCheck } from "../../runtime/json/by-records/read.js";
import { validateDefinition } from "../checks/casts.js";
import { checkDefinition } from "../checks/check.js";
import { defineFunction, type Definition, FORWARDED_INPUT } from "../definition.js";
import { isWorthOutlining } from "../explanations/outline-limits.js";
import { outlineDefinition } from "../explanations/outlines.js";
import type { SectionEmitter } from "../sections.js";
import { block, call } from "../syntax.js";
import { jsonCheckDefinition, jsonReaderFor, type Ownership } from "./read.js";

const isWatching = (copy: Definition): boolean =>
  [...reachableFrom([copy], ({ uses }) => uses)].some(({ helper }) => helper?.startsWith("watch"));

function withoutRecords(type: TypeNode, accepted: TypeNode, copy: Definition): Definition {
  return defineFunction("read", (use) => {
    const issues = call(use, "explainOutline", use(outlineDefinition(accepted)), "v");
    const value = `${use(copy)}(v)`;
    const result = isWatching(copy)
      ? call(use, "unlessFaulty", call(use, "suspicionCount"), value)
      : `{ value: ${value} }`;
    return `(v) ${block([
      `if (!${use(checkDefinition(accepted))}(v)) return { issues: ${issues} };`,
      ...(needsSecondCheck(type)
        ? [
            `const result = ${result};`,
            `return result.issues ? result : ${use(validateDefinition(type))}(result.value);`,
          ]
        : [`return ${result};`]),
    ])}`;
  });
}

/** A function from what `JSON.parse` gives to `{ value }` or `{ issues }`. */
export function readDefinition(type: TypeNode, ownership: Ownership, sections: SectionEmitter): Definition {
  const reader = jsonReaderFor(ownership, sections);
  const node = withDefaults(type);
  const accepted = acceptedNode(node);
  const accepts = jsonCheckDefinition(node);
  if (accepts && isWorthOutlining(accepted) && !reader.needsRecords(node))
    return withoutRecords(type, accepted, reader.definitionFor(node) as Definition);

  // Records of parts cannot say that their defaults apply.
  const copy = node === type ? reader.definitionFor(node) : undefined;
  return defineFunction("read", (use) => {
    const code = copy && [
      use(copy),
      accepts ? use(accepts) : "undefined",
      ...(needsSecondCheck(type) ? [use(checkDefinition(type))] : []),
    ];
    return `${FORWARDED_INPUT} {\n  return ${call(use, "readWith", "input", use(sections.node(type)), ...(code ?? []))};\n}`;
  });
}
