import { cast, type Type, type TypeArgument, typeOf } from "typeglass";
import type { Page } from "./models.js";

export function load<T>(value: unknown, _type?: TypeArgument<T>): T {
  return cast<T>(value);
}
export const loadAll = <T>(value: unknown, _type?: TypeArgument<T>): T[] => load<T[]>(value);
export async function loadPages<T>(value: unknown, _type?: TypeArgument<T>): Promise<Page<T>[]> {
  await undefined;
  return loadAll<Page<T>>(value);
}

export function typeOfValue<T>(_value: T, type?: TypeArgument<T>): Type {
  return type as Type;
}
export default function byDefault<T>(_type?: TypeArgument<T>): Type {
  return typeOf<T[]>();
}

export class Repository<T> {
  constructor(
    readonly name = "rows",
    private type?: TypeArgument<T>,
  ) {}
  get rows(): Type {
    return typeOf<T[]>();
  }
  join<U>(_other: U, _type?: TypeArgument<U>): Type {
    return typeOf<[T, U]>();
  }
  static of<T>(_first: T, _type?: TypeArgument<T>): Repository<T> {
    return new Repository<T>();
  }
}

export interface Client {
  fetchOne<T>(path: string, type?: TypeArgument<T>): Type;
}
export const createClient = (): Client => ({
  fetchOne: <T>(_path: string, _type?: TypeArgument<T>) => typeOf<T>(),
});
export const api = { nested: { describe: typeOfValue } };

export type Describe = <T>(value: T, type?: TypeArgument<T>) => Type;
export const withDescriber = (use: (given: Describe) => Type): Type => use(typeOfValue);
export function createDescriber() {
  return <T>(_value: T, _type?: TypeArgument<T>): Type => typeOf<T>();
}
export const makeDescriber = () => typeOfValue;
