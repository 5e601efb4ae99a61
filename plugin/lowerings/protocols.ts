import type { Lowerings } from "../rewrite/call-rewrite.js";

export const protocolLowerings: Lowerings = {};
