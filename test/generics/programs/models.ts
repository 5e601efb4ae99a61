export interface User {
  id: number;
  name: string;
}
export interface Page<T> {
  items: T[];
  next?: Page<T>;
}
export type Maybe<T> = T | null;
export interface Linked<T> {
  item: T;
  next: Linked<T> | null;
  rest?: Linked<T>[] | T;
}
export type Json<T> = T | Json<T>[] | { [key: string]: Json<T> };
export type Result<T, E = Error> = { ok: true; value: T } | { ok: false; error: E };
export type Stamped<T> = T & { at: Date };
export type Mode = "on" | "off";
export interface Swap<A, B> {
  a: A;
  rest?: Swap<B, A>;
}
export class Stack<T> {
  items: T[] = [];
  map<U>(convert: (item: T) => U): U[] {
    return this.items.map(convert);
  }
}
export enum Level {
  Low,
  High,
}
/** @format email */
export type Email = string;
