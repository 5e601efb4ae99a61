import { recordsOfClass } from "../../compiler/conformances/classes.js";
import { moduleNameOf } from "../../compiler/conformances/module-name.js";
import type { Settings } from "../../compiler/settings/settings.js";
import type { ts } from "../../compiler/typescript.js";
import { emitProvideClass, emitRegistration } from "../../emitters/conformances/registration.js";
import { ConformanceSection } from "../../emitters/conformances/section.js";
import type { Use } from "../../emitters/definition.js";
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
    return records.length > 0
      ? `${emitProvideClass(section.add(records, true), expression(), false, use)};`
      : [];
  });
  if (sites.length === 0) return [];
  return [
    emitRegistration(section, { sections, use, name: moduleNameOf(file, snapshot), isHot: false }),
    ...sites,
  ];
}
