/** The compiler knows `Resilient` by this interface. Its field is optional, so it asks nothing of a value. */
export interface ResilientMark {
  readonly "~resilient"?: never;
}

/** T, where `encode` also describes its shape, so that `decode` reads the bytes in older and newer builds. */
export type Resilient<T> = T extends object ? T & ResilientMark : T;
