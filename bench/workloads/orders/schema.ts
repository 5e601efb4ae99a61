import { schemaOf } from "typeglass";
import type { Order } from "./order.js";

export const schema = schemaOf<Order>();
