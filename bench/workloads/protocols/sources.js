// Programs with any number of conforming classes. Each loop is written out, so that no two share type feedback.

const numbered = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join("\n");

const PROTOCOLS = `
/** @protocol */ export interface Shape { area(): number }
/** @protocol */ export interface Show<Self> { show(value: Self): string }`;

const loop = (test) => `() => {
  let found = 0;
  for (let i = 0; i < values.length; i++) if (${test}) found++;
  return found;
}`;

/** Three classes in four implement `Shape`, and the same ones are given a `Show`. */
export function lookUpSource(count) {
  const declare = (i) =>
    i % 4 === 3
      ? `class C${i} { id = ${i} }`
      : `class C${i} implements Shape { id = ${i}; area() { return 1 } }
         conform<Show<C${i}>>({ show: () => "${i}" });`;
  return `import { conform, conforms, witnessFor } from "typeglass";
${PROTOCOLS}
${numbered(count, declare)}
const classes: (new () => object)[] = [${numbered(count, (i) => `C${i} as never,`)}];
export const values = Array.from({ length: 12_000 }, (_, i) => new classes[(i * 7919) % classes.length]());
const table = new Map(classes.filter((_, i) => i % 4 !== 3).map((each) => [each.prototype, {}]));
export const jobs = {
  hand: ${loop("table.get(Object.getPrototypeOf(values[i]))")},
  conforms: ${loop("conforms<Shape>(values[i])")},
  witnessFor: ${loop("witnessFor<Show<unknown>>(values[i])")},
};`;
}

export function classesSource(count) {
  return `${PROTOCOLS}\n${numbered(count, (i) => `export class C${i} implements Shape { area() { return ${i} } }`)}`;
}
