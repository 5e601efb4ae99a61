import { expect, test } from "vitest";
import { importProject } from "../support/project.js";
import { compilerVerdicts, literalType, OBJECT_MARK } from "./compiler-oracle.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";
import { declarationsOf, randomCases, typeText } from "./random-types.js";

const seed = Number(process.env.SEED ?? 1);

test.each([false, true])(
  "both engines agree with the checker on random types (exactOptionalPropertyTypes: %s)",
  async (exactOptionalPropertyTypes) => {
    const cases = randomCases({
      seed: seed + Number(exactOptionalPropertyTypes),
      types: 300,
      valuesPerType: 16,
    });
    const compilerOptions = { exactOptionalPropertyTypes };
    const expected = compilerVerdicts(declarationsOf(cases, OBJECT_MARK), cases, compilerOptions);
    const all = `export const all = [${cases.map(({ name }) => enginesOf(name)).join()}];`;
    const built = await importProject(
      { "main.ts": [IMPORTS, declarationsOf(cases), all].join("\n") },
      { compilerOptions },
    );

    const differences = cases.flatMap(({ name, type, values }, i) =>
      values.flatMap((value, j) => {
        const verdict = verdictOf(built.all[i], value);
        return verdict === expected[i][j]
          ? []
          : `${verdict}: ${literalType(value)} as ${typeText(type, name)}`;
      }),
    );
    expect(differences.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);

    const share = expected.flat().filter(Boolean).length / expected.flat().length;
    expect(share).toBeGreaterThan(0.3);
    expect(share).toBeLessThan(0.8);
  },
);
