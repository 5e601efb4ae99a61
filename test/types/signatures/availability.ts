import { available, hasSymbol, setDomain } from "typeglass";
import { typeIs } from "./same.js";

typeIs<boolean>()(available("node 22, safari 17"));
typeIs<boolean>()(hasSymbol(Math.abs));
// @ts-expect-error The list is one string.
available(["node 22"]);

setDomain("NewCheckout", true);
setDomain("api", "3.1");
// @ts-expect-error As a number, 3.10 would be 3.1.
setDomain("api", 3.1);
