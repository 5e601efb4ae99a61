/** The text by which `@format` judges a `Date` or a `URL`. A `Date` is a `date` when it is midnight in UTC. */
export const instanceText = (value: { toJSON(): string | null }): string =>
  String(value.toJSON()).replace(/T00:00:00\.000Z$/, "");
