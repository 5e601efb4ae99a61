/** Leaves out what is undefined, so that a report equals its own JSON. */
export const defined = <Report extends object>(report: Report): Report =>
  Object.fromEntries(Object.entries(report).filter(([, value]) => value !== undefined)) as Report;
