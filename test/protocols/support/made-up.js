// Images of any size without the compiler: made-up types, put through the real emitters.

import { ConformanceSection } from "../../../dist/emitters/conformances/section.js";
import { IMAGE_URL } from "../../../dist/emitters/definition.js";
import { flatten } from "../../../dist/emitters/linker.js";
import { SectionEmitter } from "../../../dist/emitters/sections.js";
import { showOf, typeNumbered } from "./made-up-types.js";

const abi = new URL("../../../dist/runtime/abi.js", import.meta.url).href;

/** The statements that register one module. `witnessOf` gives the code for a number's witness, or for its function. */
export function moduleSource(name, numbers, witnessOf, conditionOf = () => undefined) {
  const section = new ConformanceSection();
  const requirement = (number) => ({ type: typeNumbered(number), protocol: showOf(typeNumbered(number)) });
  const sites = numbers.map((number) => {
    const needed = conditionOf(number);
    const conditional = needed !== undefined && {
      form: "function",
      conditions: [{ ...requirement(needed), passed: true }],
    };
    return section.add([{ form: "witness", self: true, ...requirement(number), ...conditional }]);
  });
  const definition = section.emit(new SectionEmitter(), name);
  const linked = flatten([definition]);
  return [
    `import { provideWitness, registerConformances } from "typeglass/abi";`,
    ...linked.imports,
    ...linked.declarations,
    `const module = registerConformances(${definition.name});`,
    ...numbers.map((number, i) => `provideWitness(${witnessOf(number)}, module, ${sites[i]});`),
  ].map((line) => line.replaceAll("typeglass/abi", abi).replaceAll(IMAGE_URL, "import.meta.url"));
}

/** A module in which each of the numbered types conforms to `Show`, with a witness that holds its number. */
export const imageSource = (numbers) =>
  moduleSource(`image${numbers[0]}`, numbers, (number) => `{ number: ${number} }`).join("\n");
