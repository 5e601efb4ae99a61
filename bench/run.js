// Runs every suite in suites/, or those named as arguments. A suite's default export resolves to rows of
// { work, measured, target, met }: three texts and a boolean.
import { readdirSync } from "node:fs";

const wanted = process.argv.slice(2);
const suites = readdirSync(new URL("suites", import.meta.url))
  .map((file) => file.replace(/\.js$/, ""))
  .filter((name) => wanted.length === 0 || wanted.includes(name));

for (const name of suites) {
  const { default: suite } = await import(`./suites/${name}.js`);
  for (const { work, measured, target, met } of await suite()) {
    console.log(`${met ? "met   " : "MISSED"} ${work}: ${measured} (target: ${target})`);
  }
}
