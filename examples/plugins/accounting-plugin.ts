// Takes the place of money-plugin.ts.

import { conform } from "typeglass";
import type { Money, Plugin, Render } from "./api.ts";

// oxlint-disable-next-line no-unused-vars -- the page finds it with conformers<Plugin>()
class AccountingPlugin implements Plugin {
  readonly title = "Accounting formats";
}

conform<Render<Money>>({ render: ({ cents, currency }) => `${(cents / 100).toFixed(2)} ${currency}` });
