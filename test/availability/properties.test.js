import fc from "fast-check";
import { expect, test } from "vitest";
import { parseList } from "../../dist/compiler/availability/attributes/attribute-parser.js";
import {
  buildContext,
  excluded,
  isUnreachable,
  narrowed,
} from "../../dist/compiler/availability/guards/context.js";
import { between } from "../../dist/compiler/availability/ranges.js";
import { isAvailableOn } from "../../dist/runtime/availability/here.js";
import { versionNumber } from "../../dist/runtime/availability/versions.js";

const vocabulary = { domains: {}, macros: { modern: "node 22, safari 17", loop: "loop" } };

test("any text gives records or one mistake inside that text", () => {
  const words =
    "node safari baseline * modern loop __proto__ 22 2023 0 1.x v3 , , : \" ' introduced deprecated obsoleted unavailable renamed message";
  const list = fc.array(fc.constantFrom(...words.split(" "), " ", " ", "\n"), { maxLength: 12 });
  const property = fc.property(list, (parts) => {
    const text = parts.join("");
    const { records, mistake } = parseList(text, 100, vocabulary);
    expect(records.length === 0).toBe(!!mistake);
    if (mistake)
      expect(
        [100, mistake.start, mistake.end, 100 + text.length].every(
          (at, i, all) => i === 0 || at >= all[i - 1],
        ),
      ).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test("for one version of one platform, the build decides what the runtime would answer", () => {
  const version = fc
    .tuple(fc.integer({ min: 15, max: 19 }), fc.integer({ min: 0, max: 4 }))
    .map((each) => each.join("."));
  const domain = fc.constantFrom("node", "deno", "safari");
  const entry = fc.oneof(
    fc.record({ domain, introduced: version, obsoleted: version }, { requiredKeys: ["domain"] }),
    fc.record({ domain, unavailable: fc.constant(true) }),
    fc.record({ domain: fc.constant("baseline"), introduced: fc.constantFrom("2021", "2023", "2024") }),
  );
  const records = fc.uniqueArray(entry, { selector: (each) => each.domain });
  const property = fc.property(records, domain, version, (list, platform, running) => {
    const at = versionNumber(running);
    const context = buildContext({
      domains: {},
      targets: { versions: { [platform]: between(at, at + 1) }, open: [] },
    });
    const answer = isAvailableOn(list, { platform, versions: { [platform]: running } });
    expect([isUnreachable(excluded(context, list)), isUnreachable(narrowed(context, list))]).toEqual([
      answer,
      !answer,
    ]);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
