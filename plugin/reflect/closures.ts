import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import type { ClosureSite } from "../../compiler/reading/facts.js";
import { helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { CaptureRecord } from "../../runtime/format/closures.js";
import { parametersIn } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { bindingsFor } from "../rewrite/value-bindings.js";

/** Runs in the scope around the closure. See `Context` in runtime/reflection/captures.ts. */
function contextExpression(
  { scope }: ClosureSite,
  captures: readonly CaptureRecord[],
  file: FileRewrite,
): string {
  const readers = `[${captures.map(({ name }) => `() => ${name}`).join(", ")}]`;
  const bindings = captures.flatMap(({ type }) => bindingsFor(type, "inspect", scope, file));
  const parameters = captures
    .flatMap(({ type }) => parametersIn(type))
    .flatMap((parameter) => {
      const holder = unlessProblem(() => scope.holderOf(parameter));
      return holder ? `[${file.use(file.sections.node(parameter))}, ${holder}]` : [];
    });
  return `() => (${[...new Set(bindings), `[${[readers, ...new Set(parameters)].join(", ")}]`].join(", ")})`;
}

export function reflectClosure(closure: ClosureSite, file: FileRewrite): void {
  const { use, edits } = file;
  const { hoisted, impliedName, start, end } = closure;
  const captures = closure.captures().flatMap((capture) => file.attempt(capture, capture.read) ?? []);
  const section = file.sections.section("closures", [closure.record(captures)]);
  const callee = use(helper("reflectClosure"));
  const details = `${use(section.definition)}, ${contextExpression(closure, captures, file)}`;
  if (hoisted) {
    // A declaration may be used from the very start of its block.
    const statement = `${callee}(${hoisted.name}, ${details});`;
    if (hoisted.blockStart === undefined) file.prepend(statement);
    else edits.appendLeft(hoisted.blockStart, `${statement} `);
  } else {
    edits.appendLeft(start, `${callee}(`);
    edits.appendLeft(end, `, ${details}${impliedName ? `, ${quote(impliedName)}` : ""})`);
  }
}
