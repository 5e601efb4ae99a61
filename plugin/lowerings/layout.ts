import type { Lowerings } from "../rewrite/call-rewrite.js";

export const layoutLowerings: Lowerings = {};
