import { is, type Type, type TypeArgument, typeOf } from "typeglass";

export interface User {
  id: number;
  name: string;
  email: string | null;
  active: boolean;
  role: "admin" | "member" | "guest";
  tags: string[];
  address: { street: string; city: string; zip?: string };
}

interface Page<T> {
  items: T[];
  total: number;
  next?: Page<T>;
}

type Event =
  | { kind: "click"; x: number; y: number }
  | { kind: "key"; key: string; repeat: boolean }
  | { kind: "scroll"; by: [number, number] };

/** The type arrives at run time, and the build attaches no check to it. */
const checkWith = <T>(value: unknown, _type?: TypeArgument<T>): boolean => is<T>(value);
const checkPage = <T>(value: unknown, _type?: TypeArgument<T>): boolean => is<Page<T>>(value);
const checkList = <T>(value: unknown, _type?: TypeArgument<T>): boolean => is<T[]>(value);

export const checks = {
  user: (value: unknown) => checkWith<User>(value),
  page: (value: unknown) => checkPage<User>(value),
  events: (value: unknown) => checkList<Event>(value),
};

export const pageOf = <T>(_type?: TypeArgument<T>): Type => typeOf<Page<T>>();
export const pairOf = <A, B>(_a?: TypeArgument<A>, _b?: TypeArgument<B>): Type => typeOf<[A, B]>();
export const seeds: Type[] = [typeOf<User>(), typeOf<Event>(), typeOf<string>(), typeOf<Date>()];
