import type { Verdict } from "./judge";
import { requestLines, tally, type Report } from "./report";

/** XML 1.0 cannot hold these at all, not even as references. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function reference(char: string): string {
  return `&#${char.charCodeAt(0)};`;
}

function escape(text: string): string {
  return text.replace(FORBIDDEN, "\ufffd").replace(/[&<>"\r]/g, reference);
}

/** A parser would read a raw line break or tab in an attribute as a space. */
function attribute(value: string | number): string {
  return escape(String(value)).replace(/[\t\n]/g, reference);
}

function element(name: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${attribute(value)}"`);
  return `<${name}${pairs.join("")}${content === "" ? "/>" : `>${content}</${name}>`}`;
}

function outcomeElement(verdict: Verdict): string {
  const { testCase, status, cause = "mismatch", detail } = verdict;
  switch (status) {
    case "passed":
      return "";
    case "unsupported":
      return element("skipped", { message: `unsupported: ${detail[0]}` });
    case "knownFailure":
      return element("skipped", { message: "known failure" });
    case "failed":
      return element(
        "failure",
        { type: cause, message: detail[0] },
        escape([...requestLines(testCase), ...detail].join("\n")),
      );
  }
}

function group(tag: string, name: string, verdicts: readonly Verdict[], children: string[]): string {
  const { total, failed, knownFailure, unsupported } = tally(verdicts);
  const counts = { tests: total, failures: failed, errors: 0, skipped: knownFailure + unsupported };
  return element(tag, { name, ...counts }, `\n${children.join("\n")}\n`);
}

/** A test suite for each file. Known failures and unsupported cases count as skipped. */
export function junitReport({ verdicts }: Report): string {
  const suites = [...new Set(verdicts.map(({ testCase }) => testCase.file))].map((file) => {
    const ofFile = verdicts.filter(({ testCase }) => testCase.file === file);
    const cases = ofFile.map((verdict) => {
      const { name, line } = verdict.testCase;
      return element("testcase", { name, classname: file, file, line }, outcomeElement(verdict));
    });
    return group("testsuite", file, ofFile, cases);
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${group("testsuites", "l3regex", verdicts, suites)}\n`;
}
