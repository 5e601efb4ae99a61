import type { Book, NewBook, Page } from "./model.js";

export interface Clock {
  now(): Date;
}

export interface Store<Item> {
  add(make: (id: number) => Item): Item;
  all(): Item[];
}

export class MemoryStore<Item> implements Store<Item> {
  readonly #items: Item[] = [];

  add(make: (id: number) => Item): Item {
    const item = make(this.#items.length + 1);
    this.#items.push(item);
    return item;
  }

  all(): Item[] {
    return [...this.#items];
  }
}

export class Library {
  constructor(
    private readonly books: Store<Book>,
    private readonly clock: Clock,
  ) {}

  add(book: NewBook): Book {
    return this.books.add((id) => ({ ...book, id, added: this.clock.now() }));
  }

  find(id: number): Book | undefined {
    return this.books.all().find((book) => book.id === id);
  }

  list(): Page<Book> {
    const items = this.books.all();
    return { items, total: items.length };
  }
}
