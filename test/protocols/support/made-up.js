// Images of any size without the compiler: made-up types, put through the real emitters.

import { ConformanceSection } from "../../../dist/emitters/conformances/section.js";
import { IMAGE_URL } from "../../../dist/emitters/definition.js";
import { flatten } from "../../../dist/emitters/linker.js";
import { SectionEmitter } from "../../../dist/emitters/sections.js";
import { showOf, typeNumbered } from "./made-up-types.js";

const abi = new URL("../../../dist/runtime/abi.js", import.meta.url).href;

/** A module in which each of the numbered types conforms to `Show`, with a witness that holds its number. */
export function imageSource(numbers) {
  const section = new ConformanceSection();
  const sites = numbers
    .map(typeNumbered)
    .map((type) => section.add([{ form: "witness", self: true, type, protocol: showOf(type) }]));
  const definition = section.emit(new SectionEmitter(), `image${numbers[0]}`);
  const linked = flatten([definition]);
  return [
    `import { provideWitness, registerConformances } from "typeglass/abi";`,
    ...linked.imports,
    ...linked.declarations,
    `const module = registerConformances(${definition.name});`,
    ...numbers.map((number, i) => `provideWitness({ number: ${number} }, module, ${sites[i]});`),
  ]
    .join("\n")
    .replaceAll("typeglass/abi", abi)
    .replaceAll(IMAGE_URL, "import.meta.url");
}
