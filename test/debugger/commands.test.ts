import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { record } from "../../src";
import { linkFragment } from "../../src/debugger/recording/link";
import { callCli, shell, temporaryFolder } from "../support/cli";

const r = String.raw;

describe("debug", () => {
  test.each([
    [["a", "b"], { op: "extract_all", regex: "a", subject: "b" }],
    [
      ["a", "b", "--replace", "", "--engine", "xetex"],
      { op: "replace_all", engine: "xetex", regex: "a", replacement: "", subject: "b" },
    ],
    [["--op", "peek-remove-once", "a", "ab"], { op: "peek_remove_once", regex: "a", subject: "ab" }],
    [
      ["-e", "a", "-r", "b", "c"],
      { op: "replace_case_all", cases: [{ regex: "a", replacement: "b" }], subject: "c" },
    ],
    [["a"], { op: "extract_all", regex: "a", subject: "piped" }],
  ])("%j --json prints the API's recording", async (args, request) => {
    const { status, stdout } = await callCli(["debug", "--json", ...args], { input: "piped\n" });
    expect([status, JSON.parse(stdout)]).toEqual([0, record(request)]);
  });

  test("opens with LaTeX's error, then the verdict and the hints, and explains", async () => {
    const { stdout } = await callCli(["debug", r`\u{l_my_tl}`, "abc"], { input: "explain\n" });
    expect(stdout).toMatch(
      /^error: Erroneous variable \\l_my_tl used!\n4 matches.*\nhint: .*\[undefined-variable]\n/,
    );
    expect(stdout).toMatch(/explain\nA regex\n1:1 /);
    expect((await callCli(["debug", "--no-hints", r`\u{l_my_tl}`, "abc"])).stdout).not.toContain("hint:");
  });

  test("takes a whole call", async () => {
    const call = r`\regex_replace_all:nnN { a+ } { b } \l_tmpa_tl`;
    expect((await callCli(["debug", call, "caat"], { input: "result\n" })).stdout).toContain("Result: cbt");
  });

  test("a link may name a macro step", async () => {
    const link = linkFragment({ op: "count", regex: "a", subject: "a" }, 15, undefined, 1);
    expect((await callCli(["debug", "--open", link], { input: "where\n" })).stdout).toContain("step 15+1,");
  });

  test("list shows the file of --source, and succeeds with no original at all", async () => {
    const cwd = temporaryFolder({
      "my.dtx": "%<@@=regex>\n\\cs_new:Npn \\@@_store_state:n { mine }",
      "no.tex": "",
    });
    const list = (...args) => callCli(["debug", "a", ...args], { cwd, input: "list store_state\n" });
    expect((await list("--source", "my.dtx")).stdout).toMatch(/const storeState[^]*my.dtx:2\n.*mine/);
    expect(await list("--source", "no.tex")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no.tex defines no"),
    });
    const bare = shell(`c=$(command -v l3regex); echo list | PATH= '${process.execPath}' "$c" debug a`);
    expect(bare).toMatchObject({ status: 0, stdout: expect.stringContaining("--source FILE") });
  });

  test("a hint names the cause of a failure once, and a breakdown comes with its reason", async () => {
    const { stdout } = await callCli(["debug", "a b", "a b"]);
    expect([stdout.match(/ignore[sd] /g).length, stdout]).toEqual([
      1,
      expect.stringContaining("‘b’ fails on ‘␣’."),
    ]);
    expect((await callCli(["debug", "--no-hints", "a b", "a b"])).stdout).toContain("the space before it");
    const peek = await callCli(["debug", "--op", "peek-remove-once", r`.*? \c{stop}`, "x y"]);
    expect(peek.stdout).toMatch(/reads on beyond the subject.*\nLaTeX breaks down/);
  });

  test("VS Code's launch configuration is a command that works", async () => {
    const { configurations, inputs } = JSON.parse(readFileSync(".vscode/launch.json", "utf8"));
    const args = configurations[0].args.map(
      (arg) => inputs.find(({ id }) => arg.includes(`:${id}}`))?.default ?? arg,
    );
    expect(await callCli(args)).toMatchObject({ status: 0, stdout: "12pt\n12\n" });
  });

  test("a stored recording, its request and its link give the same session", async () => {
    const recording = record({ op: "extract_all", regex: "a+", subject: "baa" });
    const files = {
      "recording.json": JSON.stringify(recording),
      "request.json": JSON.stringify(recording.request),
    };
    const options = { cwd: temporaryFolder(files), input: "next 2\nthreads\npath\n" };
    const direct = await callCli(["debug", "a+", "baa"], options);
    expect(direct.stdout).toContain("Match 1 at position 3: ‘aa’");
    for (const where of [...Object.keys(files), `page.html${linkFragment(recording.request)}`]) {
      expect(await callCli(["debug", "--open", where], options)).toEqual(direct);
    }
  });

  test("a link brings its event and its cap", async () => {
    const link = linkFragment({ op: "count", regex: "a", subject: "a" }, 7, 12);
    expect((await callCli(["debug", "--open", link], { input: "where" })).stdout).toContain("[7/11]");
  });

  test("a bad command is reported, the next ones run, and none runs after quit", async () => {
    const { status, stdout, stderr } = await callCli(["debug", "a", "a"], {
      input: "jump\r\nstep\r\nquit\nstep\n",
    });
    expect([status, stderr]).toEqual([2, 'l3regex: no command "jump"; help lists them\n']);
    expect(stdout.match(/^\[\d+/gm)).toEqual(["[1"]);
  });

  test("control characters do not reach the terminal", async () => {
    const recording = record({ op: "extract_all", regex: "a", subject: { str: "\x1b[2J" } });
    recording.events[1].text = "\x1b[2J";
    const cwd = temporaryFolder({ "recording.json": JSON.stringify(recording) });
    const { stdout } = await callCli(["debug", "--open", "recording.json"], { cwd, input: "step\nnext\n" });
    expect(stdout).toContain("^^[[2J");
    expect(stdout).not.toContain("\x1b");
  });

  test("with the subject on standard input, it prints the result", async () => {
    const { stdout } = await callCli(["debug", "b", "--file", "-"], { input: "ab" });
    expect(stdout).toContain("no commands can be read.\n1 match.\nMatch 1 at position 3");
  });

  test("the cap is told", async () => {
    const told = "at its cap of 9 events. The result is that of the whole run. --max-events raises the cap.";
    expect((await callCli(["debug", "a", "a", "--max-events", "9"])).stdout).toContain(told);
    expect((await callCli(["debug", "a", "a", "--max-events", "9", "--json"])).stderr).toContain(told);
  });

  test("a reader may stop early", async () => {
    expect(shell("yes step | l3regex debug a a | head -n 1")).toMatchObject({
      stdout: expect.stringMatching(/^1 match/),
      stderr: "",
    });
  });

  test.each([
    [[], "give a regex"],
    [["a", "{"], "a brace that is never closed"],
    [["a", "b", "--op", "split", "--replace", "c"], "takes no replacement"],
    [["a", "b", "--op", "replace-once"], "needs --replace"],
    [["a", "b", "--op", "nfa"], "takes no subject"],
    [["a", "b", "-r", "c"], "-r with the cases of -e"],
    [["a", "b", "--json", "--source", "x"], "--source is for"],
    [["a", "b", "--html", "a.html", "--source", "README.md"], "defines no macro"],
    [["--open", "missing.json"], "missing.json"],
    [["--open", "README.md"], "is not JSON"],
    [["--open", "package.json"], "not a recording"],
    [["--open", "package.json", "a"], "give no others"],
  ])("%j is refused", async (args, message) => {
    const cwd = temporaryFolder({ "README.md": "# A", "package.json": "{}" });
    expect(await callCli(["debug", ...args], { cwd })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("nfa", () => {
  /** The texts of an SVG drawing, as a browser shows them. */
  function textsOf(svg) {
    const entities = { lt: "<", gt: ">", amp: "&", quot: '"' };
    const decode = (_, name) => entities[name] ?? String.fromCodePoint(Number(name.slice(1)));
    return [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
      text.replace(/&(#?\w+);/g, decode),
    );
  }

  test("--toks and --json give LaTeX's registers", async () => {
    const { states } = JSON.parse((await callCli(["nfa", "a*", "--json"])).stdout);
    const lines = states.map((state, index) => `${index + 1}: ${state.trimEnd()}\n`);
    expect((await callCli(["nfa", "a*", "--toks"])).stdout).toBe(lines.join(""));
  });

  test.each([
    [r`\c{</script><b>}`, r`\c{</script><b>}`],
    [r`\c{"\];x\["}`, r`\c{"];x["}`],
    [r`\c{&lt;&#65;}`, r`\c{&lt;&#65;}`],
    [r`\c{\\N\\G\\n\\}`, r`\c{\N\G\n\}`],
    [r`\c{\x{1b}\x{ffff}\x{202e}-->}`, r`\c{^^[^^^^ffff^^^^202e-->}`],
    ['"', '"'],
    [r`\\`, r`\\`],
  ])("%s stays text in DOT and SVG", async (regex, label) => {
    const { status, stdout } = await callCli(["nfa", regex, "--str", "--engine", "xetex", "--svg"]);
    expect(status).toBe(0);
    expect(textsOf(stdout)).toContain(label);
    expect(stdout.match(/class="node"/g)).toHaveLength(6);
    expect(stdout).not.toMatch(/<script|<b>/);
  });

  test("an automaton too large to draw falls back to the table", async () => {
    const { status, stdout, stderr } = await callCli(["nfa", "a{300}", "--svg"]);
    expect([status, stdout]).toEqual([0, (await callCli(["nfa", "a{300}"])).stdout]);
    expect(stderr).toContain("has 305 states, and at most 200 are drawn");
    expect((await callCli(["nfa", "a{300}", "--dot"])).stdout).toContain("303 -> 304");
  });

  test("an error is printed, and so is the automaton that LaTeX builds all the same", async () => {
    const { status, stdout, stderr } = await callCli(["nfa", "[a"]);
    expect([status, stdout]).toEqual([2, (await callCli(["nfa", "[a]"])).stdout]);
    expect(stderr).toContain("Missing right bracket");
  });
});
