import { instancesFor } from "../../compiler/conformances/classes.js";
import { recordOfFunction } from "../../compiler/conformances/functions.js";
import { isProtocolType, requireProtocol, selfIn } from "../../compiler/conformances/protocols.js";
import { badConformance } from "../../compiler/diagnostics/catalogue/protocols.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { ts } from "../../compiler/typescript.js";
import { CONFORMANCES } from "../../emitters/conformances/registration.js";
import { helper } from "../../emitters/definition.js";
import { classRecords, type DeclaredRecord, witnessRecords } from "../../runtime/conformance/declarations.js";
import { printType } from "../../runtime/format/print.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import { addConformance } from "../protocols/file-conformances.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

/** What a type parameter stands for is checked when the call runs. */
function checkProtocol({ call, file }: CallRewrite): boolean {
  const [{ type }] = call.wanted();
  if (type.flags & ts.TypeFlags.Instantiable) return false;
  requireProtocol(type, call.api as string, file.checker);
  return true;
}

function lookUp(call: CallRewrite): void {
  checkProtocol(call);
  call.passTypes();
}

function lookUpBySelf(call: CallRewrite): void {
  if (checkProtocol(call)) selfIn(call.type());
  call.passTypes();
}

function recordsOfForeignClass(call: CallRewrite): DeclaredRecord[] | undefined {
  const [protocol, type] = [call.type(), call.type("records", 1)];
  if (isOpen(protocol) || isOpen(type)) return undefined;
  const records = classRecords(type, [{ protocol }]);
  if (records.length > 0 && instancesFor(type, call.file.checker, call.file.reader)) return records;
  throw new ProblemError(
    badConformance({
      reason: `${printType(type)} is not a class whose instances can be their own ${printType(protocol)}`,
      fix: "Name a class, and make it the protocol's Self if there is one. For any other type, pass a witness.",
    }),
  );
}

/** Undefined where the types arrive at run time. */
function declaredBy(call: CallRewrite): DeclaredRecord[] | undefined {
  const { checker, reader } = call.file;
  const [{ type }, conformer] = call.call.wanted();
  const [signature, overload] = isProtocolType(type) || conformer ? [] : type.getCallSignatures();
  if (signature && !overload) return witnessRecords(recordOfFunction(signature, checker, reader));
  if (!checkProtocol(call)) return undefined;
  if (conformer) return recordsOfForeignClass(call);
  const protocol = call.type();
  const self = selfIn(protocol);
  return isOpen(protocol) ? undefined : witnessRecords({ form: "witness", type: self, protocol });
}

function conform(call: CallRewrite): void {
  const { file, node } = call;
  const records = declaredBy(call);
  if (!records) return call.passTypes();
  const instances = instancesFor(records[0].type, file.checker, file.reader);
  const binding = instances?.binding && file.bindingExpression(instances.binding, node, true);
  const site = addConformance(
    file,
    records.map((record) => ({ ...record, instances })),
    node,
  );
  call.replaceCallee(file.use(helper("provideWitness")), [
    CONFORMANCES,
    String(site),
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
