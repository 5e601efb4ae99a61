import { recordsOfClass } from "../../compiler/conformances/classes.js";
import { moduleNameOf } from "../../compiler/conformances/module-name.js";
import type { Settings } from "../../compiler/settings/settings.js";
import type { ts } from "../../compiler/typescript.js";
import { CONFORMANCES, emitRegistration } from "../../emitters/conformances/registration.js";
import { ConformanceSection } from "../../emitters/conformances/section.js";
import { helper, type Use } from "../../emitters/definition.js";
import type { ClassRecord } from "../../runtime/format/records.js";
import { bindExpression } from "../rewrite/binding-code.js";
import type { Tools } from "../rewrite/file-rewrite.js";
import { placed } from "./file-conformances.js";

export interface ExportedClass {
  readonly declaration: ts.ClassLikeDeclaration;
  /** Names the class in the generated module. Called only if it conforms to something. */
  expression(): string;
}

/**
 * The statements with which a generated module registers the conformances of classes that it imports. They go after
 * the definitions that they use. `file` is the source file that exports the classes. Throws `ProblemError`.
 */
export function emitExportedConformances(
  file: string,
  classes: readonly ExportedClass[],
  { snapshot, reader, sections }: Pick<Tools, "snapshot" | "reader" | "sections">,
  settings: Settings,
  use: Use,
): string[] {
  const section = new ConformanceSection();
  const sites = classes.flatMap(({ declaration, expression }) => {
    const records = placed(recordsOfClass(declaration, snapshot.checker, reader), declaration, settings);
    if (records.length === 0) return [];
    const { binding } = records[0].type.record as ClassRecord;
    return [
      `${bindExpression(binding, expression(), use)};`,
      `${use(helper("provideWitness"))}(true, ${CONFORMANCES}, ${section.add(records)});`,
    ];
  });
  if (sites.length === 0) return [];
  return [
    emitRegistration(section, { sections, use, name: moduleNameOf(file, snapshot), isHot: false }),
    ...sites,
  ];
}
