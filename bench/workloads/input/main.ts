import { coerce, coercerOf, typeOf } from "typeglass";

interface Search {
  /** @minLength 1 */
  text: string;
  /** @pattern ^[0-9]{5}$ */
  zip: string;
  /**
   * @integer
   * @minimum 1
   * @default 1
   */
  page: number;
  /**
   * @integer
   * @maximum 100
   * @default 20
   */
  size: number;
  sort: "price" | "date" | "name";
  descending: boolean;
  minPrice?: number;
  maxPrice?: number;
  since?: Date;
  tags: string[];
}

export const coerceSearch = (source: unknown) => coerce<Search>(source);
export const specialised = coercerOf<Search>();

/** A call that is handed its `Type` works from records. */
export const fromRecords = coercerOf(typeOf<Search>());
