// The types given here must have no `unencodablePart` and no unbound parameters.

import type { TypeNode } from "../../runtime/format/records.js";
import { isResilient } from "../../runtime/layout/codec/codec.js";
import { fingerprintHalves, fingerprintOf } from "../../runtime/layout/shapes/fingerprint.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import type { Shape } from "../../runtime/layout/shapes/shape.js";
import { defineFunction, FORWARDED_INPUT, defineValue, type Definition } from "../definition.js";
import { cachedPerBuild, hex } from "../layout/code.js";
import type { SectionEmitter } from "../sections.js";
import { block, call } from "../syntax.js";
import { leavesFirst } from "./shape-functions.js";
import { putDefinition } from "./put.js";
import { readingDefinition, writingDefinition } from "./resilient.js";
import { takeDefinition } from "./take.js";

function entryPoint(
  verb: "encode" | "decode",
  define: (shape: Shape, sections: SectionEmitter) => Definition,
  defineResilient: (type: TypeNode, sections: SectionEmitter) => Definition,
) {
  return cachedPerBuild((type: TypeNode, sections) => {
    if (isResilient(type)) {
      const resilient = defineResilient(type, sections);
      return defineFunction(
        verb,
        (use) => `${FORWARDED_INPUT} ${block([`return ${use(resilient)}.message(input);`])}`,
      );
    }
    const shape = shapeOf(type);
    const root = leavesFirst(shape, (part) => define(part, sections));
    const section = sections.section("encodings", [{ type, fingerprint: fingerprintOf(shape) }]).definition;
    const node = defineValue("node", (use) => call(use, "encodedType", use(section)));
    return defineFunction(verb, (use) => {
      const parts = [use(root), ...fingerprintHalves(shape).map(hex), use(node)];
      return `${FORWARDED_INPUT} ${block([`return ${call(use, `${verb}With`, "input", ...parts)};`])}`;
    });
  });
}

/** A function from a value to its bytes. */
export const encodeDefinition = entryPoint("encode", putDefinition, writingDefinition);

/** A function from bytes to their value. */
export const decodeDefinition = entryPoint("decode", takeDefinition, readingDefinition);

/** Evaluates to what a `Type` keeps under the key `codec`. */
export function codecDefinition(type: TypeNode, sections: SectionEmitter): Definition {
  return defineValue("codec", (use) => {
    const [encode, decode] = [encodeDefinition(type, sections), decodeDefinition(type, sections)].map(use);
    return `Object.freeze({ encode: ${encode}, decode: ${decode} })`;
  });
}
