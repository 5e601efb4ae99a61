import type { JsonObstacle } from "../../../runtime/json/obstacles.js";
import { defineProblem } from "../diagnostic.js";

export const noJsonForm = defineProblem<JsonObstacle>({
  code: "no-json-form",
  about:
    "`parse`, `stringify` or `parserOf` was given a type that holds something other than data, such as a function, a symbol or a promise, or a class that cannot be made from its fields.",
  message: ({ place, reason }) => `the type has no JSON form: ${place} ${reason}`,
  fix: () => "Leave that part out, for example with Omit<T, K>, or replace it with data.",
});
