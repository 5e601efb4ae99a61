// What a call of `conform` declares.

import {
  classRecords,
  type DeclaredRecord,
  witnessRecords,
} from "../../runtime/conformance/declaring/declarations.js";
import { printType } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import type { TypeCall } from "../calls/call.js";
import { badConformance } from "../diagnostics/catalogue/protocols.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import type { TypeReader } from "../types/reader.js";
import { ts } from "../typescript.js";
import { instancesFor } from "./classes.js";
import { recordOfFunction } from "./functions.js";
import { isProtocolType, requireProtocol } from "./protocols.js";
import { selfIn } from "./self.js";

/** Reads one of the types that the call wants. */
type Read = (index: number) => TypeNode;

/** What a type parameter stands for is checked when the call runs. */
export function checkProtocol(call: TypeCall, checker: ts.TypeChecker): boolean {
  const [{ type }] = call.wanted();
  if (type.flags & ts.TypeFlags.Instantiable) return false;
  requireProtocol(type, call.api as string, checker);
  return true;
}

function recordsOfForeignClass(read: Read, checker: ts.TypeChecker, reader: TypeReader) {
  const [protocol, type] = [read(0), read(1)];
  if (isOpen(protocol) || isOpen(type)) return undefined;
  const records = classRecords(type, [{ protocol }]);
  if (records.length > 0 && instancesFor(type, checker, reader)) return records;
  throw new ProblemError(
    badConformance({
      reason: `${printType(type)} is not a class whose instances can be their own ${printType(protocol)}`,
      fix: "Name a class, and make it the protocol's Self if there is one. For any other type, pass a witness.",
    }),
  );
}

function declaredBy(call: TypeCall, read: Read, checker: ts.TypeChecker, reader: TypeReader) {
  const [{ type }, conformer] = call.wanted();
  const [signature, overload] = isProtocolType(type) || conformer ? [] : type.getCallSignatures();
  if (signature && !overload) return witnessRecords(recordOfFunction(signature, checker, reader));
  if (!checkProtocol(call, checker)) return undefined;
  if (conformer) return recordsOfForeignClass(read, checker, reader);
  const protocol = read(0);
  const self = selfIn(protocol);
  return isOpen(protocol) ? undefined : witnessRecords({ form: "witness", type: self, protocol });
}

/** Undefined where the types arrive at run time. */
export function recordsOfCall(
  call: TypeCall,
  read: Read,
  checker: ts.TypeChecker,
  reader: TypeReader,
): DeclaredRecord[] | undefined {
  const records = declaredBy(call, read, checker, reader);
  const instances = records && instancesFor(records[0].type, checker, reader);
  return records?.map((record) => ({ ...record, instances }));
}
