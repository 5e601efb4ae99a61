import type { FileRewrite } from "../rewrite/file-rewrite.js";

/** Runs after every other edit of the file. */
export function runAvailabilityPass(_file: FileRewrite): void {}
