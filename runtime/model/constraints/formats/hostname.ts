export const isDomain = (text: string): boolean =>
  text.length <= 253 &&
  text.split(".").every((label) => /^(?!-)[a-z\d-]{1,63}$/i.test(label) && !label.endsWith("-"));

export const isHostname = (text: string): boolean => isDomain(text.replace(/\.$/, ""));
