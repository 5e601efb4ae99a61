import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { ts } from "../typescript.js";
import type { Rewritten } from "./source-maps.js";

/** Tells coverage to pass over the statements and functions that the rewrite added, which no test could be asked to run. */
export function ignoreAddedCode({ map }: Rewritten): ts.TransformerFactory<ts.SourceFile> {
  return () => (file) => {
    const lineStarts = [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
    const isWritten = new Uint8Array(file.text.length);
    for (const [line, segments] of decodedMappings(new TraceMap(map)).entries())
      for (const [column] of segments) isWritten[lineStarts[line] + column] = 1;

    const visit = (node: ts.Node): void => {
      const isCounted =
        ts.isArrowFunction(node) || ts.isExpressionStatement(node) || ts.isVariableStatement(node);
      if (isCounted && !isWritten.subarray(node.getStart(file), node.end).includes(1))
        ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, " istanbul ignore next ");
      else ts.forEachChild(node, visit);
    };
    visit(file);
    return file;
  };
}
