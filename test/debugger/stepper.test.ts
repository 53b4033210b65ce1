import { describe, expect, test } from "vitest";
import { UsageError, record } from "../../src";
import { Stepper } from "../../src/debugger/terminal/stepper";

const r = String.raw;

/** A stepper after these commands, and what the last printed. */
function after(
  commands,
  request = { op: "replace_all", regex: "(a+)b", replacement: r`<\1>`, subject: "xaab" },
) {
  const stepper = new Stepper(record(request));
  const output = commands.map((command) => stepper.execute(command).join("\n")).at(-1);
  return { stepper, output, event: stepper.recording.events[stepper.index] };
}

describe("moving", () => {
  test.each([
    [["step", "s 4", "back 2"], 3],
    [["back"], 0],
    [["goto 9", "reverse"], 0],
    [["", "# a comment"], 0],
  ])("%j", (commands, index) => expect(after(commands).stepper.index).toBe(index));

  test.each([
    [["next"], { kind: "token", position: 2 }],
    [["next 3", "previous"], { kind: "token", position: 3 }],
    [["next 99999999999"], { kind: "result" }],
    [["continue"], { kind: "result" }],
    [["phase"], { phase: "build" }],
    [["phase", "phase", "phase"], { phase: "replace" }],
    [["break position 4", "continue"], { kind: "token", position: 4 }],
    [["break state 9", "continue"], { entered: 9, position: 4 }],
    [["break state 9", "c", "c", "reverse"], { entered: 9, position: 4 }],
    [[r`break \__regex_action_cost:n`, "c"], { macro: r`\__regex_action_cost:n`, position: 3 }],
    [["break macro success", "c"], { macro: r`\__regex_action_success:` }],
    [["break state 9", "delete 1", "c"], { kind: "result" }],
  ])("%j", (commands, event) => expect(after(commands).event).toMatchObject(event));
});

describe("showing", () => {
  test.each([
    [["break state 99"], "never reached"],
    [["threads"], "no threads before matching starts"],
    [["next 3", "threads"], /1\. +T2 +state 7 +\[3,3,0,0].*\n +2\. +T1 +state 1/],
    [["next 3", "states"], /\* 7: +free -> 6; free -> 8/],
    [["next 3", "print curr_pos"], /^\\l__regex_curr_pos_int = 4$/],
    [["next", "print toks 8"], r`\toks8 = {\__regex_action_free:n {-3}}`],
    [["next 2", "subject"], /> +3 +11 letter +a/],
    [["next", "back", "changes"], r`\g__regex_state_active_intarray: [1..11] 0 -> 1`],
    [["continue"], "Match 1 at position 3: ‘aab’ \\1=‘aa’\nResult: x<aa>"],
  ])("%j", (commands, output) => expect(after(commands).output).toMatch(output));

  test("the mode and the place while compiling", () => {
    const { output } = after(["step 3"], { op: "compile", regex: r`\cL[a]` });
    expect(output).toContain(
      ["regex     \\cL[a]", "              ^", "mode      23, in a class"].join("\n  "),
    );
  });

  test("an error at the character that raised it", () => {
    expect(after(["step 2"], { op: "compile", regex: "[b-a]" }).output).toContain(
      "error: Range '[b-a]' out of order",
    );
  });

  test("the match inside a name, which next steps over", () => {
    const request = { op: "match", regex: r`\c{e.}`, subject: r`\em x` };
    const inside = ["break macro action_cost", "continue"];
    expect(after(inside, request).output).toMatch(/inside \\c\{…}[^]*name +e +m +\(end\)/);
    expect(after([...inside, "threads"], request).output).toMatch(/running[^]*Inside \\c\{…}:[^]*running/);
    expect(after([...inside, "next"], request).event).toMatchObject({
      position: 3,
      text: expect.stringContaining("‘x’"),
    });
  });

  test("where LaTeX breaks down", () => {
    const { output } = after(["why"], { op: "count", regex: "((a{100}){100}){100}", subject: "a" });
    expect(output).toMatch(/build: \\__regex_build:N\n +LaTeX breaks down here: Bad register code/);
  });

  test("that a subject too long for LaTeX fails as matching starts", () => {
    const { event } = after(["continue"], { op: "count", regex: "a", subject: "{}".repeat(20000) });
    expect(event).toMatchObject({ phase: "match", macro: r`\__regex_match:n` });
  });

  test("only the first matches at the end, and all for result", () => {
    const request = { op: "count", regex: "a", subject: "a".repeat(30) };
    expect(after(["continue"], request).output).toContain('… and 20 more, which "result" lists');
    expect(after(["result"], request).output).toContain("Match 30 at position 31");
  });
});

test.each([
  ["jump", 'no command "jump"'],
  ["step x", 'expected a count, not "x"'],
  ["step -1", "expected a count"],
  ["b state 3", "b is short for back"],
  ["goto", "expected the number of an event"],
  ["break 3", "expected break state N"],
  ["break state 3 4", "one breakpoint at a time"],
  ["delete 1", "there is no breakpoint 1"],
  ["print nonsense", 'nothing called "nonsense"'],
  ["threads 1", "takes no argument"],
])("%s is refused, and changes nothing", (command, message) => {
  const { stepper } = after(["goto 5"]);
  expect(() => stepper.execute(command)).toThrow(UsageError);
  expect(() => stepper.execute(command)).toThrow(message);
  expect([stepper.index, stepper.execute("break")]).toEqual([5, ["No breakpoints."]]);
});
