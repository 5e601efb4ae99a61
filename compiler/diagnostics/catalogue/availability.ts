import { defineProblem } from "../diagnostic.js";

export const unknownDomain = defineProblem<{ name: string; nearest: string | undefined }>({
  code: "unknown-domain",
  about:
    "An attribute or a guard names something that is not a platform, a domain of the project or a macro.",
  message: ({ name, nearest }) =>
    `"${name}" is not a platform, domain or macro${nearest ? `; did you mean "${nearest}"?` : ""}`,
  fix: () => 'Correct the name, or declare it under "domains" or "macros" in the settings.',
});

export const badVersion = defineProblem<{ reason: string }>({
  code: "bad-version",
  about: "A version is missing, malformed or all zeros.",
  message: ({ reason }) => reason,
  fix: () => "Write up to three numbers, as in `node 22`, `safari 16.4` or `baseline 2023`.",
});

export const versionsOutOfOrder = defineProblem<{ earlier: string; later: string }>({
  code: "versions-out-of-order",
  about: "An attribute's versions do not run introduced, deprecated, obsoleted.",
  message: ({ earlier, later }) => `"${later}" must come after "${earlier}"`,
  fix: () => "Versions must be in the order introduced ≤ deprecated ≤ obsoleted, and introduced < obsoleted.",
});

export const macroCycle = defineProblem<{ names: readonly string[] }>({
  code: "macro-cycle",
  about: "An availability macro expands to itself.",
  message: ({ names }) => `the macro "${names[0]}" never ends: ${names.join(" → ")}`,
  fix: () => 'Break the cycle under "macros" in the settings.',
});

export const badAttribute = defineProblem<{ reason: string }>({
  code: "bad-attribute",
  about: "An `@available` attribute cannot be read.",
  message: ({ reason }) => reason,
  fix: () => 'Write `@available node 22, safari 17` or `@available node, deprecated: 20, message: "…"`.',
});

export const strayAttribute = defineProblem({
  code: "stray-attribute",
  severity: "warning",
  about: "An `@available` attribute is not in the doc comment of a declaration, so it has no effect.",
  message: () => "this @available belongs to no declaration, and has no effect",
  fix: () => "Put it in a /** doc comment */ directly before the declaration and its decorators.",
});

export const badGuard = defineProblem<{ reason: string }>({
  code: "bad-guard",
  about: "The list of an `available()` call holds something other than domains and versions.",
  message: ({ reason }) => reason,
  fix: () => 'Pass a string literal, as in available("node 22, safari 17").',
});

export const needlessGuard = defineProblem<{ list: string; because: string }>({
  code: "needless-guard",
  severity: "warning",
  about: "An `available()` call is true wherever it can run, in every flavor.",
  message: ({ list, because }) => `available("${list}") is always true here: ${because}`,
  fix: () => "Remove the guard and its fallback.",
});

/** `reason` follows the name in a sentence. */
export interface Use {
  readonly name: string;
  readonly reason: string;
  readonly fix: string;
}

const useProblem = (code: string, severity: "error" | "warning", about: string) =>
  defineProblem<Use>({
    code,
    severity,
    about,
    message: ({ name, reason }) => `${name} ${reason}`,
    fix: ({ fix }) => fix,
  });

export const notYetAvailable = useProblem(
  "not-yet-available",
  "error",
  "A declaration is used where an older version, or a domain that is off, is possible. Guard the use or annotate its function.",
);

export const unavailable = useProblem(
  "unavailable",
  "error",
  "A declaration is used on a platform, or in a domain, where it is marked unavailable.",
);

export const obsoleted = useProblem(
  "obsoleted",
  "error",
  "A declaration is used where even the oldest possible version has dropped it.",
);

export const deprecated = useProblem(
  "deprecated",
  "warning",
  "A declaration that is deprecated, by `@deprecated` or by `@available`, is used outside deprecated code.",
);

export const platformApi = useProblem(
  "platform-api",
  "warning",
  "A target lacks an API of JavaScript, the web or Node. Guard it, list a polyfill or raise the target. The `platformApis` setting changes the severity.",
);

/** Bundlers know only errors and warnings, so only `check` shows it as a note. */
export const partialSupport = Object.assign(
  useProblem(
    "partial-support",
    "warning",
    "A target has only part of an API, and the message holds the data's note on it. It is given once for an API in a file, fails no check, and is left out of builds.",
  ),
  { level: "note" },
);

export const internalError = defineProblem<{ reason: string }>({
  code: "internal-error",
  about: "The compiler failed on one file, which was therefore not checked. The other files were.",
  message: ({ reason }) => `this file was not checked, because the compiler failed on it: ${reason}`,
  fix: () =>
    "Report it to typeglass with the file, if you can share it. Until it is mended, name the other paths to check.",
});

export const moreAvailableThanContainer = defineProblem<{ name: string; own: string; outer: string }>({
  code: "more-available-than-container",
  about: "A member claims an earlier version than the declaration that holds it.",
  message: ({ name, own, outer }) => `${name} claims ${own}, but what holds it needs ${outer}`,
  fix: ({ outer }) => `Remove the member's version, or raise it to ${outer}.`,
});

export const lessAvailableOverride = defineProblem<{ name: string; base: string; reason: string }>({
  code: "less-available-override",
  about: "An override is less available than the member that it overrides, through which it can be called.",
  message: ({ name, base, reason }) => `${name} overrides ${base}, but ${reason}`,
  fix: ({ base }) => `Make it as available as ${base} and guard inside it, or annotate the whole class.`,
});

export const lessAvailableWitness = defineProblem<{ name: string; base: string; reason: string }>({
  code: "less-available-witness",
  about: "A member is less available than the requirement of an interface or protocol that it meets.",
  message: ({ name, base, reason }) => `${name} stands for ${base}, but ${reason}`,
  fix: ({ base }) =>
    `Make it as available as ${base} and guard inside it, or annotate the whole conformance.`,
});

export const browsersWithoutData = defineProblem<{ names: readonly string[] }>({
  code: "browsers-without-data",
  severity: "warning",
  about: "The browserslist query includes browsers that the compatibility data does not cover.",
  message: ({ names }) => `there is no compatibility data for ${names.join(", ")}, so they are not checked`,
  fix: () => 'To silence this, exclude them from the browserslist query, or set "targets".',
});

export const suppressionWithoutReason = defineProblem({
  code: "suppression-without-reason",
  about: "A `typeglass-ignore` comment gives no reason, so it suppresses nothing.",
  message: () => "typeglass-ignore needs a reason",
  fix: () => "Say why the use is safe: `// typeglass-ignore: the polyfill is loaded in index.html`.",
});
