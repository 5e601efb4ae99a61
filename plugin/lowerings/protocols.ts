import { selfIn } from "../../compiler/conformances/self.js";
import { CONFORMANCES } from "../../emitters/conformances/registration.js";
import { helper, type HelperName } from "../../emitters/definition.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { addConformance } from "../protocols/file-conformances.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

function lookUp(call: CallRewrite): void {
  call.site.checkProtocol();
  call.passTypes();
}

function lookUpBySelf(call: CallRewrite): void {
  if (call.site.checkProtocol()) selfIn(call.type());
  call.passTypes();
}

/** A call whose type is known is checked here, so it goes to a function that checks nothing. */
function lookUpWith(name: HelperName, check?: (protocol: TypeNode) => unknown) {
  return (call: CallRewrite): void => {
    const isChecked = call.site.checkProtocol();
    if (isChecked) check?.(call.type());
    const node = isChecked && call.closedType();
    if (!node) return call.passTypes();
    const { use, sections } = call.file;
    call.bindValues(node, "reflect");
    call.replaceCallee(use(helper(name)), [use(sections.type(node))]);
  };
}

function conform(call: CallRewrite): void {
  const { file, site } = call;
  const conformance = site.conformance();
  if (!conformance) return call.passTypes();
  const [{ instances }] = conformance.records;
  const binding = instances?.binding && file.bindingExpression(instances.binding, site.scope, true);
  const number = addConformance(file, conformance, false);
  call.replaceCallee(file.use(helper("provideWitness")), [
    CONFORMANCES,
    String(number),
    ...(binding ? [binding] : []),
  ]);
}

export const protocolLowerings: Lowerings = {
  conform,
  conforms: lookUp,
  conformers: lookUpWith("findConformers"),
  conformanceFor: lookUp,
  witnessFor: lookUp,
  conformanceOf: lookUpBySelf,
  loadWitness: lookUpBySelf,
  witness: lookUpWith("findWitness", selfIn),
};
