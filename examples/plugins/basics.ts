import { conform } from "typeglass";
import type { Render } from "./api.ts";

conform<Render<string>>({ render: (text) => text });
conform<Render<Date>>({
  render: (date) => date.toLocaleDateString("en", { dateStyle: "long", timeZone: "UTC" }),
});

// A list can be rendered whenever its items can.
conform(<T>(item: Render<T>): Render<T[]> => ({
  render: (list) => list.map((each) => item.render(each)).join(", "),
}));
