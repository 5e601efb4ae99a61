// The only description of the API. Validation, the OpenAPI document and the client's checks all come from it.

/** What a client sends to add a book. */
export interface NewBook {
  /**
   * As printed on the cover.
   * @minLength 1 "A book needs a title"
   * @maxLength 200
   * @example "Emma"
   */
  title: string;
  /** @pattern ^97[89][0-9]{10}$ "An ISBN is 13 digits that start with 978 or 979" */
  isbn: string;
  /**
   * @integer
   * @minimum 1
   */
  pages: number;
  format: "hardback" | "paperback" | "ebook";
  /** @uniqueItems */
  tags?: string[];
}

/** A book in the library. */
export interface Book extends NewBook {
  /** @readOnly */
  id: number;
  added: Date;
}

/** The path of one book. */
export interface BookPath {
  /** @integer */
  id: number;
}

export const folded = (text: string): string => text.trim().toLowerCase();

/** The query of a list of books. */
export interface BookSearch {
  /**
   * A part of the title, in any case.
   * @normalize folded
   */
  title?: string;
  /** A book must have every one. */
  tags?: string[];
  addedSince?: Date;
  /**
   * @integer
   * @minimum 1
   * @default 1
   */
  page: number;
}

export interface Page<Item> {
  items: Item[];
  total: number;
}

/** Why a request was refused. */
export interface Refusal {
  issues: { message: string; path: string }[];
}
