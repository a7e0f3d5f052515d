import { expect, test } from "vitest";
import * as S from "../../src/classic/slsearch.js";

test.each([["abc ABC abc"], [Buffer.from("abc ABC abc")]])("the bounds mean what they do in C, for %j", (text) => {
  const search = S.SLsearch_new("abc", 0);
  const backward = (start, max) => S.SLsearch_backward(search, text, 0, start, max);
  expect([backward(8, 11), backward(9, 11), backward(9, 10), backward(0, 10), backward(11, 11)]).toEqual([
    0, 8, 0, -1, 8,
  ]);
  expect([S.SLsearch_forward(search, text, 1, 11), S.SLsearch_match_len(search)]).toEqual([8, 3]);
  expect([S.SLsearch_forward(search, text, 0, 2), S.SLsearch_match_len(search)]).toEqual([-1, 0]);
  expect(S.SLsearch_forward(S.SLsearch_new("aBc", S.SLSEARCH_CASELESS), text, 1, 11)).toBe(4);
  expect(S.SLsearch_forward(S.SLsearch_new("", 0), text)).toBe(-1);
  expect(S.SLsearch_forward(S.SLsearch_new("a.c", 0), text)).toBe(-1);
});

test("case is folded beyond ASCII in UTF-8, and lengths count what the buffer holds", () => {
  const search = S.SLsearch_new(Buffer.from("éß"), S.SLSEARCH_CASELESS | S.SLSEARCH_UTF8);
  expect([S.SLsearch_forward(search, Buffer.from("字Éß")), S.SLsearch_match_len(search)]).toEqual([3, 4]);
  expect([S.SLsearch_forward(search, "字Éß"), S.SLsearch_match_len(search)]).toEqual([1, 2]);
  expect(S.SLsearch_forward(S.SLsearch_new(Buffer.from("é"), S.SLSEARCH_CASELESS), Buffer.from("É"))).toBe(-1);
});

test("S-Lang 1's calls keep a direction", () => {
  const search = {};
  expect(S.SLsearch_init("AB", -1, 0, search)).toBe(2);
  expect(S.SLsearch("ab ab ab", 0, 7, search)).toBe(3);
  S.SLsearch_init("AB", 1, 1, search);
  expect(S.SLsearch("ab AB AB", 0, 8, search)).toBe(3);
});
