import { expect, it } from "vitest";
import { answer, hints } from "../../src/index";
import { SLIPS, SOUND } from "./everyday";

it.each(SLIPS)("the slip %j is mended as by %s", (request, meant) => {
  const found = hints(request);
  expect(found).not.toEqual([]);
  const role = "replacement" in request ? "replacement" : "regex";
  const text = request[role].source === undefined ? meant : { ...request[role], source: meant };
  const answers = found.map(({ rewrite }) => rewrite && answer(rewrite.request));
  expect(answers).toEqual(found.map(() => meant && answer({ ...request, [role]: text })));
});

it.each(SOUND)("%j gets no hint", (request) => expect(hints(request)).toEqual([]));
