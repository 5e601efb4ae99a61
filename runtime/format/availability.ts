/** One `@available` attribute for one domain. `domain` is a platform, `baseline`, `worker`, a project's own or `*`. */
export interface AvailabilityRecord {
  readonly domain: string;
  readonly introduced?: string;
  /** A version, or true for every version. */
  readonly deprecated?: string | true;
  readonly obsoleted?: string;
  readonly unavailable?: true;
  readonly renamed?: string;
  readonly message?: string;
  /** What the build's settings fix a project's own domain to: on, off or a version. Absent for a dynamic one. */
  readonly fixed?: boolean | string;
}
