import type { Book, BookSearch, NewBook, Page } from "./model.js";
import type { Settings } from "./settings.js";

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
    private readonly settings: Settings,
  ) {}

  add(book: NewBook): Book {
    return this.books.add((id) => ({ ...book, id, added: this.clock.now() }));
  }

  find(id: number): Book | undefined {
    return this.books.all().find((book) => book.id === id);
  }

  search({ title = "", tags = [], addedSince, page }: BookSearch): Page<Book> {
    const found = this.books
      .all()
      .filter((book) => book.title.toLowerCase().includes(title))
      .filter((book) => tags.every((tag) => book.tags?.includes(tag)))
      .filter((book) => !addedSince || book.added >= addedSince);
    const size = this.settings.PAGE_SIZE;
    return { items: found.slice((page - 1) * size, page * size), total: found.length };
  }
}
