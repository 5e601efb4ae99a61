import { selfIn } from "../../compiler/conformances/self.js";
import { CONFORMANCES } from "../../emitters/conformances/registration.js";
import { helper } from "../../emitters/definition.js";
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
  conformers: lookUp,
  conformanceFor: lookUp,
  witnessFor: lookUp,
  conformanceOf: lookUpBySelf,
  loadWitness: lookUpBySelf,
  witness: lookUpBySelf,
};
