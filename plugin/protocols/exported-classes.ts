import { CONFORMANCES, emitRegistration } from "../../emitters/conformances/registration.js";
import { ConformanceSection } from "../../emitters/conformances/section.js";
import { helper, type Use } from "../../emitters/definition.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import type { ClassRecord } from "../../runtime/format/records.js";
import { bindExpression } from "../rewrite/binding-code.js";

export interface Registering {
  /** Of the source file that exports the classes. */
  readonly name: string;
  readonly sections: SectionEmitter;
  readonly use: Use;
  /** Names a class in the generated module. */
  expressionOf(binding: string): string;
}

/**
 * The statements with which a generated module registers the conformances of classes that it imports. They go after
 * the definitions that they use. Throws `ProblemError`.
 */
export function emitExportedConformances(
  classes: readonly DeclaredRecord[][],
  { name, sections, use, expressionOf }: Registering,
): string[] {
  const section = new ConformanceSection();
  const sites = classes.flatMap((records) => {
    const { binding } = records[0].type.record as ClassRecord;
    return [
      `${bindExpression(binding, expressionOf(binding), use)};`,
      `${use(helper("provideWitness"))}(true, ${CONFORMANCES}, ${section.add(records)});`,
    ];
  });
  if (sites.length === 0) return [];
  return [emitRegistration(section, { sections, use, name, isHot: false }), ...sites];
}
