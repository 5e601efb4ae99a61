// Exports nothing. Loading it is enough.

import { conform } from "typeglass";
import type { Money, Plugin, Render } from "./api.ts";

// oxlint-disable-next-line no-unused-vars -- the page finds it with conformers<Plugin>()
class MoneyPlugin implements Plugin {
  readonly title = "Money formats";
}

conform<Render<Money>>({
  render: ({ cents, currency }) => (cents / 100).toLocaleString("en", { style: "currency", currency }),
});
