import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { answer, parseCall } from "../../src/index";
import { FOLDER, readSnippets } from "./snippets";

const answers = JSON.parse(readFileSync(new URL("answers.json", FOLDER), "utf8"));
const snippets = readSnippets();
const REFUSED = ["floating point before the search", "keys then use", "macro in a name"];
const WITH_A_NOTICE = ["split and then each piece", "dispatch by name", "two public commands", "seq by name"];

it.each(snippets.filter(({ name }) => !REFUSED.includes(name)))(
  "$name: each search gives what pdfLaTeX gave",
  ({ name, code, subject }) => {
    const { release, responses } = answers[name];
    const { request, searches, notices } = parseCall(code, { release, subject });
    expect(searches.map((search) => answer(search.request))).toEqual(responses);
    expect(answer(request)).toEqual(responses.at(-1));
    expect(notices.length > 0).toBe(WITH_A_NOTICE.includes(name));
  },
);

it.each(REFUSED)("%s: is left to real LaTeX", (name) => {
  const { code, subject } = snippets.find((snippet) => snippet.name === name);
  expect(() => parseCall(code, { subject })).toThrow("l3regex capture");
});
