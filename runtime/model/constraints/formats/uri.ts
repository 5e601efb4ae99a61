import { isUriReference } from "./uri-reference.js";

export const isUri = (text: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(text) && isUriReference(text);
