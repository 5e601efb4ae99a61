type IsSame<A, B> =
  (<Probe>() => Probe extends A ? 1 : 2) extends <Probe>() => Probe extends B ? 1 : 2 ? true : false;

/** `typeIs<string>()(value)` compiles only if the value has exactly that type: not `any`, nor a subtype. */
export declare function typeIs<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: IsSame<Actual, Expected> extends true ? [] : [actual: Actual]
) => void;

export interface User {
  readonly id: number;
  name: string;
}

// @ts-expect-error The helper itself must be able to fail.
typeIs<string>()(JSON.parse(""));
