/** One `@available` attribute for one domain. `domain` is a platform, a project's own domain or `*`. */
export interface AvailabilityRecord {
  readonly domain: string;
  readonly introduced?: string;
  /** A version, or true for every version. */
  readonly deprecated?: string | true;
  readonly obsoleted?: string;
  readonly unavailable?: true;
  readonly renamed?: string;
  readonly message?: string;
}
