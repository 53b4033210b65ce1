import { expect, it } from "vitest";
import { isLink, linkFragment, readLink } from "../../src/debugger/recording/link";
import LINKS from "../fixtures/page/links-v1.json";

it.each(LINKS)("a link of version 1 keeps its meaning: $state.request.op", ({ fragment, state }) => {
  expect(isLink(`file:///a/b.html${fragment}`)).toBe(true);
  expect(readLink(`file:///a/b.html${fragment}`)).toEqual(state);
  expect(linkFragment(state.request, state.event, state.maxEvents)).toBe(fragment);
});

it("names the cause when a link cannot be read", () => {
  expect(() => readLink(LINKS[0].fragment.replace("v=1", "v=2"))).toThrow("version 2");
  expect(() => readLink(LINKS[0].fragment.slice(0, 40))).toThrow("cut short");
});

it("drops a step or a cap that makes no sense, and lowers a cap that is too high", () => {
  const { fragment, state } = LINKS[2];
  expect(readLink(`${fragment}&event=-1&max-events=0`)).toEqual(state);
  expect(readLink(`${fragment}&max-events=99999999999`).maxEvents).toBe(1_000_000);
});
