// A file's findings depend on polyfills in files that it does not import. So its result records each question that was
// asked about them, with the answer, and holds only while every answer does.

import type { PolyfillTest } from "../../../compiler/availability/check/finding.js";
import type { Fact, FileResult, SourceText } from "../../file-result.js";

const TOPIC = "polyfill";

type Answer = readonly [names: readonly string[], isSupplied: boolean];

const testFor = ({ polyfills, path, markup, text }: SourceText): PolyfillTest =>
  polyfills.testFor(path, markup ?? text);

export function recordingTest(source: SourceText, record: (fact: Fact) => void): PolyfillTest {
  const test = testFor(source);
  const answers = new Map<string, boolean>();
  return (names) => {
    const key = names.join();
    if (!answers.has(key)) {
      answers.set(key, test(names));
      record({ topic: TOPIC, data: [names, answers.get(key)] });
    }
    return answers.get(key) as boolean;
  };
}

export function havePolyfillsChanged(result: FileResult | undefined, source: SourceText): boolean {
  const answers = result?.facts.filter(({ topic }) => topic === TOPIC).map(({ data }) => data as Answer);
  if (!answers?.length) return false;
  const test = testFor(source);
  return answers.some(([names, isSupplied]) => test(names) !== isSupplied);
}
