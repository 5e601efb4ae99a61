// Tiles whose areas are in proportion to their sizes. They are nested flex boxes, so they follow the page's width.

import { type Child, element } from "../dom.js";

export interface Tile {
  readonly size: number;
  readonly content: HTMLElement;
}

const sumOf = (tiles: readonly Tile[]): number => tiles.reduce((sum, { size }) => sum + size, 0);

/** `tiles` has the largest first. Each cut halves the size, across the longer side. `aspect` is width over height. */
export function treemap(tiles: readonly Tile[], aspect: number): HTMLElement {
  if (tiles.length === 1) return tiles[0].content;
  const total = sumOf(tiles);
  let cut = 1;
  while (cut < tiles.length - 1 && sumOf(tiles.slice(0, cut)) + tiles[cut].size / 2 < total / 2) cut++;
  // Names are wider than tall, so tiles should be too.
  const isRow = aspect > 1.6;
  const halves = [tiles.slice(0, cut), tiles.slice(cut)].map((half): Child => {
    const share = sumOf(half) / total;
    const box = treemap(half, isRow ? aspect * share : aspect / share);
    box.style.flex = `${100 * share} 1 0`;
    return box;
  });
  return element("div", isRow ? "split" : "split down", halves);
}
