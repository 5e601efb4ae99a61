import { encode, parse, parserOf, stringify, validate } from "typeglass";
import type { Filter, Message } from "./types.js";

export const messages = {
  validate: (value: unknown) => validate<Message[]>(value),
  parse: (text: string) => parse<Message[]>(text),
  parserOf: parserOf<Message[]>()["~standard"].validate,
  stringify: (value: Message[]) => stringify<Message[]>(value),
  encode: (value: Message[]) => encode<Message[]>(value),
};

export const filters = {
  validate: (value: unknown) => validate<Filter>(value),
  parse: (text: string) => parse<Filter>(text),
  parserOf: parserOf<Filter>()["~standard"].validate,
  stringify: (value: Filter) => stringify<Filter>(value),
  encode: (value: Filter) => encode<Filter>(value),
};
