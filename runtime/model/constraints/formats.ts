// The values of `@format`. Each test takes time in proportion to the text: no pattern can backtrack far.
// Emitted code imports them one by one, by the names that they have here.

import type { Formats } from "./rule.js";

export function isDate(text: string): boolean {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!parts) return false;
  const [, year, month, day] = parts.map(Number);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= ([31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0);
}

export function isTime(text: string): boolean {
  const parts =
    /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(text);
  if (parts?.[3] !== "60") return parts !== null;
  // A leap second ends the day in UTC.
  const [, hours, minutes, , sign = "+", zoneHours = 0, zoneMinutes = 0] = parts;
  const offset = Number(`${sign}1`) * (+zoneHours * 60 + +zoneMinutes);
  return (+hours * 60 + +minutes - offset + 1) % (24 * 60) === 0;
}

export const isDateTime = (text: string): boolean =>
  /t/i.test(text.charAt(10)) && isDate(text.slice(0, 10)) && isTime(text.slice(11));

export const isDuration = (text: string): boolean =>
  /^P(?!$)(\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(?!$)(\d+H)?(\d+M)?(\d+S)?)?)$/.test(text);

const isDomain = (text: string): boolean =>
  text.length <= 253 &&
  text.split(".").every((label) => /^(?!-)[a-z\d-]{1,63}$/i.test(label) && !label.endsWith("-"));

export const isHostname = (text: string): boolean => isDomain(text.replace(/\.$/, ""));

export const isIpv4 = (text: string): boolean =>
  /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(`${text}.`);

export function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const hasRightCount = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRightCount && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** The same rules in one pass. It holds only for a text too short to break a limit on length. */
const SHORT_EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d]+(?:-+[a-z\d]+)*\.)+[a-z\d]+(?:-+[a-z\d]+)*$/i;

export function isEmail(text: string): boolean {
  if (text.length <= 64) return SHORT_EMAIL.test(text);
  const [local, domain = "", extra] = text.split("@", 3);
  const isLocal = local.split(".").every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word));
  return extra === undefined && isLocal && domain.includes(".") && isDomain(domain);
}

export const isUriReference = (text: string): boolean =>
  !/[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i.test(text);

export function isRegularExpression(text: string): boolean {
  try {
    return Boolean(new RegExp(text, "u"));
  } catch {
    return false;
  }
}

export const isUri = (text: string): boolean => /^[a-z][a-z\d+.-]*:./i.test(text) && isUriReference(text);

export const isUuid = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

export const isJsonPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);

export const FORMATS: Formats = {
  date: isDate,
  time: isTime,
  "date-time": isDateTime,
  duration: isDuration,
  email: isEmail,
  hostname: isHostname,
  ipv4: isIpv4,
  ipv6: isIpv6,
  uri: isUri,
  "uri-reference": isUriReference,
  uuid: isUuid,
  "json-pointer": isJsonPointer,
  regex: isRegularExpression,
};
