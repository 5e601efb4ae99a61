// Checks GitHub's example payloads against GitHub's own declarations. Nobody wrote a schema for either.

import examples from "@octokit/webhooks-examples/api.github.com/index.json" with { type: "json" };
import type { StarCreatedEvent, WebhookEvent } from "@octokit/webhooks-types";
import { is, typeOf, validate } from "typeglass";

const star = typeOf<StarCreatedEvent>();
console.log(`${star.name} is an ${star.kind} with ${star.fields.length} fields:`);
for (const { name, type, optional, doc } of star.fields) {
  console.log(`  ${name}${optional ? "?" : ""}: ${type.name}${doc ? `  // ${doc.split(". ")[0]}` : ""}`);
}
console.log(`It is one of the ${typeOf<WebhookEvent>().members.length} members of WebhookEvent.\n`);

const events = examples as { name: string; examples: unknown[] }[];
const payloads = events.flatMap(({ name, examples: list }) => list.map((payload) => ({ name, payload })));
const rejected = payloads.filter(({ payload }) => !is<WebhookEvent>(payload));
console.log(
  `${payloads.length - rejected.length} of ${payloads.length} payloads fit, and ${rejected.length} do not. For example:`,
);

for (const { name, payload } of rejected.slice(0, 4)) {
  const { issues = [] } = validate<WebhookEvent>(payload);
  console.log(`\n  ${name} has ${issues.length} ${issues.length === 1 ? "issue" : "issues"}`);
  for (const { path, message } of issues.slice(0, 3)) console.log(`    ${path.join(".")}: ${message}`);
}
