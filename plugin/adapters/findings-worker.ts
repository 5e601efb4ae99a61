// The thread on which a dev server's files are checked for availability. It has a session of its own.

import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { Host } from "../host.js";
import { Session } from "../session.js";

export interface Setup {
  readonly options: Options;
  readonly host: Host;
}

export interface Request {
  /** The files that were served since the last request, each with the text that the server had. */
  readonly files: readonly (readonly [path: string, text: string])[];
  readonly aliases: readonly (readonly [specifier: string, path: string])[];
}

const { options, host } = workerData as Setup;
const port = parentPort as MessagePort;
const session = new Session(options, { ...host, findings: "only" });

function report(diagnostics: readonly Diagnostic[] = []): void {
  // A syntax error or a fault of the project is the server's to report.
  const findings = diagnostics.filter(
    ({ code }) => !/^(?:unreadable-source|not-utf-8|bad-tsconfig|bad-setting|unknown-setting)$/.test(code),
  );
  if (findings.length > 0) port.postMessage(findings);
}

port.on("message", (first: Request) => {
  const requests = [first];
  for (let next; (next = receiveMessageOnPort(port));) requests.push(next.message as Request);
  const files = new Map(requests.flatMap((request) => request.files));
  const hasChanged = session.refresh();
  for (const [specifier, path] of requests.flatMap(({ aliases }) => aliases))
    session.learnAlias(specifier, path);
  for (const path of hasChanged ? session.staleFiles() : [])
    if (!files.has(path)) report(session.diagnosticsOf(path));
  for (const [path, text] of files) report(session.transform(path, text)?.diagnostics);
  session.save();
});
