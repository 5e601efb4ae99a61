// The values of `@format`. Each test takes time in proportion to the text: no pattern can backtrack far.
// Emitted code imports them one by one, by the names of their functions.

import type { Formats } from "../rule.js";
import { isDate } from "./date.js";
import { isDateTime } from "./date-time.js";
import { isDuration } from "./duration.js";
import { isEmail } from "./email.js";
import { isHostname } from "./hostname.js";
import { isIpv4 } from "./ipv4.js";
import { isIpv6 } from "./ipv6.js";
import { isJsonPointer } from "./json-pointer.js";
import { isRegularExpression } from "./regex.js";
import { isTime } from "./time.js";
import { isUri } from "./uri.js";
import { isUriReference } from "./uri-reference.js";
import { isUuid } from "./uuid.js";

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
