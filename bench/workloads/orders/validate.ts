import { validate } from "typeglass";
import type { Order } from "./order.js";

export const check = (value: unknown) => validate<Order>(value);
