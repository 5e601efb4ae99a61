import { helper, type Use } from "../definition.js";
import { quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import type { ConformanceSection } from "./section.js";

/** Evaluates to the module's registered conformances, wherever `emitRegistration` has been written. */
export const CONFORMANCES = "$conformances()";

/** The variable behind it, by which a rewritten module is known to hold conformances. */
export const REGISTERED = "$registeredConformances";

export interface RegistrationContext {
  readonly sections: SectionEmitter;
  readonly use: Use;
  /** The module's. */
  readonly name: string;
  /** Its source, where it has one of its own. */
  readonly text?: string;
  readonly isHot: boolean;
}

export const emitWithdrawal = (name: string, use: Use): string =>
  `${use(helper("withdrawConformances"))}(${quote(name)})`;

/**
 * One line. It goes in the module itself, so that the section's URL is one whose import also runs the sites. It is
 * hoisted, because in a cycle of imports a site may run before the module's first statement does.
 */
export function emitRegistration(
  conformances: ConformanceSection,
  { sections, use, name, text, isHot }: RegistrationContext,
): string {
  const section = conformances.emit(sections, name, text);
  for (const definition of section.uses) use(definition);
  let module = `${use(helper("registerConformances"))}(${section.name}${isHot ? `, ${quote(name)}` : ""})`;
  if (conformances.records.some(({ availability }) => availability)) {
    module = `${use(helper("honourAvailability"))}(${module})`;
  }
  const accessor = `var ${REGISTERED}; function ${CONFORMANCES} { if (${REGISTERED}) return ${REGISTERED}; ${section.code} return ${REGISTERED} = ${module}; }`;
  // A new version registers at once, to withdraw the last one even if none of its own sites runs.
  return isHot
    ? `${accessor} ${CONFORMANCES}; import.meta.hot?.prune(() => ${emitWithdrawal(name, use)});`
    : accessor;
}

/** `constructor` is an expression for the class. */
export const emitProvideClass = (site: number, constructor: string, isLocal: boolean, use: Use): string =>
  `${use(helper("provideClass"))}(${CONFORMANCES}, ${site}, ${constructor}${isLocal ? ", true" : ""})`;
