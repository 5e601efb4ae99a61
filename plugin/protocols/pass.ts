import type { FileRewrite } from "../rewrite/file-rewrite.js";

export function runProtocolPass(_file: FileRewrite): void {}
