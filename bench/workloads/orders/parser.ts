import { parserOf } from "typeglass";
import type { Order } from "./order.js";

export const schema = parserOf<Order>();
