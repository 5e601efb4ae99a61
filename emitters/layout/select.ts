// Code that finds the case that memory holds.

import { wordsOfField, type BitField } from "../../runtime/layout/packing/bits.js";
import type { Selector } from "../../runtime/layout/packing/plan.js";
import { block } from "../syntax.js";
import { hex, loadWord } from "./code.js";

/** Runs the body for the number in a field. For any other number, or if a zero is set, it does nothing. */
function switchOnField(field: BitField, borrowed: bigint, bodies: readonly [number, string[]][]): string[] {
  const words = wordsOfField(field, borrowed);
  if (words.length === 0) return bodies[0]?.[1] ?? [];
  const stray = words.flatMap(({ zeros, width }, i) => {
    if (!zeros) return [];
    return zeros === 2 ** (8 * width) - 1 ? `word${i}` : `word${i} & ${hex(zeros)}`;
  });
  const parts = words.flatMap(({ runs, width }, i) =>
    runs.map(({ shift, mask, to }) => {
      const shifted = shift ? `word${i} >>> ${shift}` : `word${i}`;
      const masked = (mask + 1) * 2 ** shift === 2 ** (8 * width) ? shifted : `${shifted} & ${hex(mask)}`;
      return to ? `(${masked}) << ${to}` : masked;
    }),
  );
  // The number is a signed 32-bit integer here, so the labels are too.
  const clauses = bodies.map(([number, body]) => {
    const returns = body[body.length - 1].startsWith("return ");
    return `case ${number | 0}: ${block([...body, returns ? "" : "break;"])}`;
  });
  const guard = stray.length > 0 ? `if ((${stray.join(" | ")}) === 0) ` : "";
  return [
    block([
      ...words.map((word, i) => `const word${i} = ${loadWord(word)};`),
      `${guard}switch (${parts.join(" | ") || 0}) ${block(clauses)}`,
    ]),
  ];
}

/** `readCase` gives statements that return. Control passes beyond the result only for an invalid pattern. */
export function selectStatements(
  selector: Selector,
  borrowed: bigint,
  readCase: (number: number) => string[],
): string[] {
  const { tag, index, taken, empties } = selector;
  const inhabitants = empties
    .slice(0, taken.count)
    .map((number, i): [number, string[]] => [taken.first + taken.step * i, readCase(number)]);
  const bodies = selector.payloads.map((payload) => [
    ...(taken.count > 0 ? switchOnField(taken.field, borrowed, inhabitants) : []),
    ...(typeof payload === "number" ? readCase(payload) : selectStatements(payload, borrowed, readCase)),
  ]);
  const perTag = 2 ** index.positions.length;
  for (let first = taken.count; first < empties.length; first += perTag) {
    const sharing = empties.slice(first, first + perTag);
    bodies.push(switchOnField(index, borrowed, [...sharing.map(readCase).entries()]));
  }
  return switchOnField(tag, borrowed, [...bodies.entries()]);
}
