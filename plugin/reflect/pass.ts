import type { FileRewrite } from "../rewrite/file-rewrite.js";

export function runReflectPass(_file: FileRewrite): void {}
