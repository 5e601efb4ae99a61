// A version is compared as one number with four decimal places for each later part, so that 16.9 < 16.14.

const MINOR = 1e4;
export const MAJOR = 1e8;

/** `v18`, `18.x` and `18+` are all `18`. Undefined for what is no version. */
export function normalVersion(text: string): string | undefined {
  return /^v?(\d{1,7}(?:\.\d{1,4}){0,2})(?:\.[x*]){0,2}\+?$/i.exec(text)?.[1];
}

export function versionNumber(version: string): number {
  const [major, minor, patch] = version.split(".").map((part) => parseInt(part, 10));
  return major * MAJOR + (minor || 0) * MINOR + (patch || 0);
}

/** The shortest spelling. */
export function versionText(version: number): string {
  const parts = [Math.floor(version / MAJOR), Math.floor((version % MAJOR) / MINOR), version % MINOR];
  return parts.join(".").replace(/(\.0)+$/, "");
}
