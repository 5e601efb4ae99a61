// What the page, its worker and its plugins agree on.

/** @protocol */
export interface Render<Self> {
  render(value: Self): string;
}

/** @protocol */
export interface Plugin {
  readonly title: string;
}

export class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}
}
