import { expect, test } from "vitest";
import { isUri, isUriReference } from "typeglass/abi";

/** Whether it is a URI, and whether it is a reference, by the grammar in appendix A of RFC 3986. */
const CASES = [
  ["http://user:word@example.com:80/a;b?c=/?#d/?", true, true],
  ["http://[2001:db8::1]:80/", true, true],
  ["http://[v1.fe:80]/", true, true],
  ["http://example.com:/", true, true],
  ["file:///etc/hosts", true, true],
  ["mailto:a@example.com", true, true],
  ["about:", true, true],
  ["", false, true],
  ["//example.com", false, true],
  ["./a:b", false, true],
  ["?a:b", false, true],
  ["http://[::1", false, false],
  ["http://[::1]x/", false, false],
  ["http://[1::2::3]/", false, false],
  ["http://[]/", false, false],
  ["http://example.com:port/", false, false],
  ["http://a@b@example.com/", false, false],
  ["http://[a]@example.com/", false, false],
  ["http://example.com/[a]", false, false],
  ["http://example.com/?a[]=1", false, false],
  ["http://example.com/#a#b", false, false],
  ["http://example.com/%zz", false, false],
  ["http://example.com/\n", false, false],
  ["9p://a", false, false],
  [":a", false, false],
];

test.each(CASES)("%j", (text, ...verdicts) => {
  expect([isUri(text), isUriReference(text)]).toEqual(verdicts);
});

test("a long text takes no backtracking", () => {
  for (const unit of ["a", "@", "]", "[", ":", "#", "1"])
    expect(isUri(`a://[${unit.repeat(300_000)}[`)).toBe(false);
});
