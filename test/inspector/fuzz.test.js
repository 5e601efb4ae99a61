// Each run is a child with a small heap, so a runaway allocation or an overflow ends it, and a hang ends the test.

import { join } from "node:path";
import { expect, test } from "vitest";
import { repositoryRoot, runNode } from "../support/project.js";

function runLimited(script, ...parameters) {
  const path = join(repositoryRoot, "test/inspector/support", script);
  const { status, stdout, stderr } = runNode(repositoryRoot, [
    "--max-old-space-size=400",
    path,
    ...parameters,
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

test("mutated sections are read or refused, and nothing else happens", () => {
  const outcomes = runLimited("fuzz-sections.js", process.env.SEED ?? "8", process.env.ROUNDS ?? "200");
  for (const outcome of [
    "sound",
    "damaged-section",
    "truncated-section",
    "unknown-version",
    "missing-section",
  ]) {
    expect(outcomes[outcome], outcome).toBeGreaterThan(0);
  }
});

test("so are sound records that refer to each other at random", () => {
  const outcomes = runLimited("tangled-sections.js", process.env.SEED ?? "8", process.env.ROUNDS ?? "600");
  expect(outcomes.sound).toBeGreaterThan(100);
  expect(outcomes["damaged-section"]).toBeGreaterThan(100);
});

test("sections that are built to blow up are read or refused too", () => {
  expect(runLimited("oversized-sections.js")).toMatchObject({
    "a union of itself": expect.arrayContaining(["damaged-section"]),
    "an array of itself": expect.arrayContaining(["damaged-section"]),
    "a class that extends itself": expect.arrayContaining(["damaged-section"]),
    "classes that extend each other": expect.arrayContaining(["damaged-section"]),
    "a class that mixes itself in": expect.arrayContaining(["damaged-section"]),
    "a long line of superclasses": expect.arrayContaining(["damaged-section"]),
    "a long chain of sections": expect.arrayContaining(["sound"]),
  });
});
