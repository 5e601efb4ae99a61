import { isDate } from "./date.js";
import { isTime } from "./time.js";

export const isDateTime = (text: string): boolean =>
  /t/i.test(text.charAt(10)) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
