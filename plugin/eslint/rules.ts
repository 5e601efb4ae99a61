// A rule for each code, so that each has its own severity and can be switched off by name. All share one check of a file.

import { realpathSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import type { Finding, Renamed } from "../../compiler/availability/check/finding.js";
import { changedSpan } from "../../compiler/availability/editor/changed-span.js";
import * as catalogue from "../../compiler/diagnostics/catalogue/availability.js";
import { type Diagnostic, type Problem, ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { locationIn } from "../../compiler/diagnostics/location.js";
import { COMPONENT_FILE } from "../../compiler/project/components.js";
import { attempt, Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { foldersUpFrom } from "../../compiler/project/packages.js";
import type { Options } from "../../compiler/settings/settings.js";
import { type LintedFile, LintProject } from "./project.js";

/** As much of ESLint's types as is used here, so that the published declarations do not need ESLint's. */
interface RuleContext {
  readonly cwd: string;
  readonly filename: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly sourceCode: { readonly text: string };
  report(report: { message: string; loc: { start: Position; end: Position }; fix?: () => Edit | null }): void;
}

interface Position {
  line: number;
  column: number;
}

interface Edit {
  range: [number, number];
  text: string;
}

export interface Rule {
  readonly meta: { type: "problem"; docs: { description: string }; fixable?: "code"; schema: [] };
  create(context: RuleContext): { Program(): void };
}

/** Findings that have no rule of their own. */
const OTHER_RULES = [
  { code: "tags", severity: "warning", about: "A tag on a type that is checked at run time does not apply." },
  { code: "unchecked", severity: "error", about: "A file could not be checked, as when a setting is wrong." },
] as const;

const OWN_RULES = Object.values(catalogue).filter(
  (entry) => entry !== catalogue.browsersWithoutData && entry !== catalogue.internalError,
);

export const RULE_ENTRIES = [...OWN_RULES, ...OTHER_RULES];

const FIXABLE = new Set(
  [catalogue.deprecated, catalogue.obsoleted, catalogue.unavailable].map(({ code }) => code),
);

const projects = new Map<string, LintProject>();
const roots = new Map<string, string>();

/** A file that has never been saved has no real path, but its folder has. */
function realPathOf(path: string): string {
  const real = attempt(() => realpathSync.native(path));
  return withSlashes(
    real ?? (dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path))),
  );
}

/** Where `check` would be run: ESLint's own folder, unless a package on the way to the file has its own settings. */
function rootFor(path: string, cwd: string): string {
  const key = `${cwd}\0${posix.dirname(path)}`;
  if (!roots.has(key)) {
    const [top, { texts }] = [realPathOf(cwd), new Inputs()];
    const isInside = path.startsWith(posix.join(top, "/"));
    const isRoot = (folder: string): boolean => {
      const manifest = texts.of(posix.join(folder, "package.json"));
      if (folder === top || manifest === undefined) return folder === top;
      const hasOwnFile = [".browserslistrc", "typeglass-baseline.json"].some((name) =>
        texts.of(`${folder}/${name}`),
      );
      return !isInside || hasOwnFile || /"(?:typeglass"\s*:\s*\{|browserslist"\s*:)/.test(manifest);
    };
    roots.set(key, [...foldersUpFrom(posix.dirname(path))].find(isRoot) ?? posix.dirname(path));
  }
  return roots.get(key) as string;
}

/** A fault of the project lies in another file, so it is shown on the first line of this one. */
function faultIn(path: string, text: string, { notes: [note], ...problem }: Problem): Diagnostic {
  const place = note ? ` (${posix.basename(note.location.file)}:${note.location.line})` : "";
  return { ...problem, message: problem.message + place, location: locationIn(path, text, 0, 0), notes: [] };
}

function lint({ cwd, filename, settings, sourceCode: { text } }: RuleContext): LintedFile | undefined {
  const path = realPathOf(resolve(cwd, filename));
  const [root, options = {}] = [rootFor(path, cwd), settings.typeglass as Options | undefined];
  const key = JSON.stringify([root, options]);
  const project = projects.get(key) ?? new LintProject(root, options);
  projects.set(key, project);
  try {
    return project.lint(path, text);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const findings = error.problems.map((problem) => ({ diagnostic: faultIn(path, text, problem) }));
    return { findings, file: { text, findings, isChecked: false, renamed: () => ({ text, renamed: [] }) } };
  }
}

const results = new WeakMap<object, LintedFile | undefined>();

function ruleOf({ diagnostic: { code } }: Finding, { file }: LintedFile): string {
  if (!file.isChecked) return "unchecked";
  return OWN_RULES.some((entry) => entry.code === code) ? code : "tags";
}

function editBetween(old: string, text: string): Edit {
  const { start, end } = changedSpan(old, text);
  return { range: [start, end], text: text.slice(start, end + text.length - old.length) };
}

/**
 * A rename also edits the import, so the fixes of two uses overlap, and ESLint would apply one in each of its ten passes.
 * So a fix renames every use of the name, unless a comment may have switched the rule off for one of them.
 */
function fixesFor({ file, findings }: LintedFile): (finding: Finding) => Edit | null {
  const isEachAlone = file.text.includes("eslint-disable");
  const known = new Map<unknown, Renamed>();
  return (finding) => {
    const key = isEachAlone ? finding : finding.subject;
    const group = isEachAlone ? [finding] : findings.filter(({ subject }) => subject === finding.subject);
    const { text, renamed } = known.get(key) ?? file.renamed(group);
    known.set(key, { text, renamed });
    return renamed.includes(finding) ? editBetween(file.text, text) : null;
  };
}

function reportAll(context: RuleContext, rule: string): void {
  if (!results.has(context.sourceCode)) results.set(context.sourceCode, lint(context));
  const linted = results.get(context.sourceCode);
  // A component's template may use the old name too, and the compiler cannot see it.
  const fixOf = linted && FIXABLE.has(rule) && !COMPONENT_FILE.test(context.filename) && fixesFor(linted);
  for (const finding of linted?.findings.filter((each) => ruleOf(each, linted) === rule) ?? []) {
    const { message, location } = finding.diagnostic;
    const { line, column, length } = location;
    context.report({
      message,
      loc: { start: { line, column: column - 1 }, end: { line, column: column - 1 + length } },
      fix: fixOf ? () => fixOf(finding) : undefined,
    });
  }
}

export const rules: Record<string, Rule> = Object.fromEntries(
  RULE_ENTRIES.map(({ code, about }): [string, Rule] => [
    code,
    {
      meta: {
        type: "problem",
        docs: { description: about },
        schema: [],
        ...(FIXABLE.has(code) && { fixable: "code" }),
      },
      create: (context) => ({ Program: () => reportAll(context, code) }),
    },
  ]),
);
