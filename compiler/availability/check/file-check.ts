import type { Problem } from "../../diagnostics/diagnostic.js";
import { locationIn } from "../../diagnostics/location.js";
import type { Flavor } from "../../settings/settings.js";
import type { ts } from "../../typescript.js";
import type { Analysis } from "../analysis.js";
import { deprecationOf, recordsOf } from "../attributes/attributes.js";
import { checkingContext, type Context } from "../guards/context.js";
import { Flow } from "../guards/flow.js";
import { nameNodeOf } from "../references/syntax.js";
import type { Finding, PolyfillTest } from "./finding.js";

export interface FixableFinding extends Finding {
  readonly rename?: Rename;
}

export interface Rename {
  readonly use: ts.Node;
  /** The declaration whose attribute gives the new name. */
  readonly declaration: ts.Node;
  readonly to: string;
  /** True for the key of an object literal, where a shorthand is also a reference to a variable. */
  readonly isKey?: boolean;
}

/** What a rule found in each of the flavors that it objects to. */
export interface Verdict<Found> {
  readonly found: Found[];
  /** Ends a message. It names those flavors, if the project has any. */
  readonly suffix: string;
}

/** One file while it is being checked. */
export class FileCheck {
  readonly file: ts.SourceFile;
  readonly analysis: Analysis;
  readonly isSupplied: PolyfillTest;
  readonly findings: FixableFinding[] = [];
  readonly #flows = new Map<Flavor, Flow>();

  constructor(file: ts.SourceFile, analysis: Analysis, isSupplied: PolyfillTest = () => false) {
    this.isSupplied = isSupplied;
    this.file = file;
    this.analysis = analysis;
  }

  contextAt(node: ts.Node, flavor: Flavor): Context {
    if (!this.#flows.has(flavor)) this.#flows.set(flavor, new Flow(this.analysis, checkingContext(flavor)));
    return (this.#flows.get(flavor) as Flow).at(node);
  }

  inEachFlavor<Found>(judge: (flavor: Flavor) => Found[]): Verdict<Found> {
    const results = this.analysis.settings.flavors.map((flavor) => ({ flavor, found: judge(flavor) }));
    const names = results.flatMap(({ flavor, found }) => (found.length > 0 && flavor.name) || []);
    return {
      found: results.flatMap(({ found }) => found),
      suffix: names.length > 0 ? ` (flavor${names.length > 1 ? "s" : ""} ${names.join(", ")})` : "",
    };
  }

  reportAt(
    { start, end }: { start: number; end: number },
    problem: Problem,
    more?: Partial<FixableFinding>,
  ): void {
    const location = locationIn(this.file.fileName, this.file.text, start, end);
    this.findings.push({ diagnostic: { ...problem, location }, ...more });
  }

  report(node: ts.Node, problem: Problem, subject?: string, rename?: Rename): void {
    const name = nameNodeOf(node);
    this.reportAt({ start: name.getStart(), end: name.end }, problem, { subject, rename });
  }
}

export const hasAttributes = ({ analysis: { settings } }: FileCheck, declaration: ts.Node): boolean =>
  deprecationOf(declaration, settings).length + recordsOf(declaration, settings).length > 0;
