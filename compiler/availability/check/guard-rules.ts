import { namesPlatforms } from "../../../runtime/availability/platforms.js";
import { needlessGuard } from "../../diagnostics/catalogue/availability.js";
import type { ts } from "../../typescript.js";
import { checkingContext, type Context, excluded, isUnreachable, platformTerms } from "../guards/context.js";
import { guardOf } from "../guards/guard-calls.js";
import type { FileCheck } from "./file-check.js";

export function checkGuard(check: FileCheck, call: ts.CallExpression): void {
  const guard = guardOf(call, check.analysis);
  if (!guard) return;
  const { list, records, mistake } = guard;
  if (mistake) return check.reportAt(mistake, mistake.problem);

  const { flavors, otherFlavors } = check.analysis.settings;
  const all = [...flavors, ...otherFlavors];
  const contexts = all.map((flavor) => check.contextAt(call, flavor));
  const isCertain = (context: Context): boolean => isUnreachable(excluded(context, records));
  // A guard for platforms that are not targets here is meant for some other build.
  const isAddressed = ({ platforms }: Context): boolean =>
    [...platforms.keys()].some(
      (name) => platformTerms(records, name) || records.some(({ domain }) => !namesPlatforms(domain)),
    );
  if (!contexts.every(isCertain) || !contexts.some(isAddressed)) return;
  const because = all.map(checkingContext).every(isCertain)
    ? "the targets and the settings ensure it"
    : "an enclosing guard or attribute ensures it";
  check.report(call.expression, needlessGuard({ list, because }), list);
}
