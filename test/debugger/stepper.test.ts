import { describe, expect, test } from "vitest";
import { UsageError } from "../../src";
import { complete } from "../../src/debugger/terminal/commands";
import { stepperFor } from "./conformance";

const r = String.raw;

/** A stepper after these commands, and what the last printed. */
function after(
  commands,
  request = { op: "replace_all", regex: "(a+)b", replacement: r`<\1>`, subject: "xaab" },
) {
  const stepper = stepperFor(request);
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
    [[r`break \__regex_action_cost:n`, "c", "c", "step"], { macro: r`\__regex_action_cost:n`, position: 3 }],
    [["break macro success", "c", "step"], { macro: r`\__regex_action_success:` }],
    [["break state 9", "delete 1", "c"], { kind: "result" }],
  ])("%j", (commands, event) => expect(after(commands).event).toMatchObject(event));
});

describe("the macro depth", () => {
  const atCost = [r`break \@@_action_cost:n`, "c"];

  test.each([
    [["into"], r`Enters \regex_replace_all:nnNTF {(a+)b} {<\1>} ⟨tl var⟩`],
    [[r`break \@@_compile:n`, "c"], r`Enters \__regex_compile:n {(a+)b}`],
    [[r`break \@@_compile:n`, "c", "c", "reverse"], r`Enters \__regex_compile:n`],
    [[...atCost, "into"], r`Enters \__regex_store_state:n {1}`],
    [[...atCost, "depth macro", "step 2"], r`Enters \__regex_store_submatches:nn {0,0,0,0,} {1}`],
    [[...atCost, "into", "over"], r`Leaves \__regex_action_cost:n`],
    [[...atCost, "into", "over", "back over"], r`Enters \__regex_store_state:n`],
    [[...atCost, "back over"], r`Enters \__regex_action_free:n {1}`],
    [[...atCost, "into 2", "out 2"], r`Leaves \__regex_store_state:n`],
    [[...atCost, "into 2", "back out 2"], r`Enters \__regex_action_cost:n {0}`],
    [[...atCost, "back into"], r`Leaves \__regex_action_free:n`],
    [[...atCost, "into", "bt"], /^#0 +\\__regex_store_state:n \{1}\n#1 +\\__regex_action_cost:n \{0}\n/],
    [[...atCost, "list"], "export const actionCost = macro("],
    [[...atCost, "list 1"], "l3regex.dtx#L5514"],
    [["break item_caseful_equal:n", "c", "out"], "which gives false"],
    [["break action_success:", "c", "out 2"], r`A break skips the rest of \__regex_use_state:`],
    [["out 99999999999"], "End of the recording"],
    [["into", "back into"], "This is the first step"],
    [[r`watch \l_@@_curr_char_int`, "next", "c"], r`Watch 1, \l__regex_curr_char_int: 120 -> 97`],
    [["watch thread_info[2]", "c"], r`Watch 1, \g__regex_thread_info_intarray: [2] 0 -> 3`],
    [["watch toks 8", "c", "c"], r`{} -> {\__regex_action_free:n {-3}}`],
    [["watch match_count"], "never changed"],
    [["break group_repeat:nn", "c", "print left_state_seq"], r`\l__regex_left_state_seq = {`],
    [["next 2", "print"], /^\\l__regex_min_pos_int = 2\n[^]*\\l__regex_mode_int/],
    [["phase", "print"], /^\\l__regex_min_state_int = 1\n/],
    [["continue", "print curr_pos"], r`\l__regex_curr_pos_int = 6`],
    [["profile match_one_token"], /calls of \d+ macros.\n +\d+ +[\d.]+% +\\__regex_match_one_token:nnN$/],
    [["profile peek_end"], "never ran"],
    [["b store_state", "c", "b"], /^\[\d+\/\d+] /],
    [[...atCost, "b into"], r`Leaves \__regex_action_free:n`],
    [["b state 3"], "Breakpoint 1 at state 3"],
    [["help break"], /^break \[WHERE] [^]*if curr_pos = 5/],
    [
      [...atCost, "up"],
      /^#1 +\\__regex_action_start_wildcard:N.*\nIt is calling.*\n.*\n> \d+ +if \(wildcard\) actionCost/,
    ],
    [[...atCost, "up 2"], /The code in \\toks1:\n> +\\__regex_action_start_wildcard:N/],
    [[...atCost, "up 99", "down 2", "frame"], r`\__regex_replace_all_aux:nnN`],
    [[...atCost, "frame 1", "list"], /\n> \d+ +if \(wildcard\) actionCost/],
    [[...atCost, "frame 1", "into", "frame"], /^#0 .*store_state.*\nIt has just been entered/],
    [[...atCost, "up 2", "finish"], r`Leaves \__regex_use_state:`],
    [[...atCost, "up 2", "back out"], r`Enters \__regex_use_state:`],
    [["break replacement_do_one_match", "c", "into", "up"], r`\__regex_replacement_set:n has redefined it.`],
    [["list"], /Next it returns[^]*\n> \d+ /],
    [["b store_state if curr_pos = 3", "c", "p curr_pos"], r`\l__regex_curr_pos_int = 3`],
    [["b store_state if curr_pos=3"], r`macro store_state if \l__regex_curr_pos_int = 3, reached 2 times`],
    [["b store_state if curr_pos == 3 && #1 != 1"], "reached 1 time."],
    [["b match_one_token if #3 = {F} or curr_char = `x"], "reached 3 times"],
    [["b position 3 if match_success"], "never reached"],
    [["watch curr_pos if curr_pos > 4", "c"], "4 -> 5"],
  ])("%j", (commands, output) => expect(after(commands).output).toMatch(output));

  test("goto takes the address that a step shows", () => {
    const { stepper, output } = after([...atCost, "into"]);
    const [, address] = /step (\S+),/.exec(output);
    expect(after([`goto ${address}`]).stepper.step).toBe(stepper.step);
  });

  test("the steps before the first event have numbers that go up", () => {
    const addresses = [1, 2, 3].map((count) => /step (\S+),/.exec(after([`into ${count}`]).output)[1]);
    expect(addresses).toEqual(["start+0", "start+1", "start+2"]);
    expect(after(["goto start+2"]).stepper.step).toBe(2);
  });

  test("says when a macro has another meaning", () => {
    const request = { op: "match", regex: "(a)", subject: "a" };
    expect(after(["break action_submatch:nN", "c"], request).output).toContain("(redefined)");
  });

  test.each([
    ["ba", ["back", "backtrace"]],
    ["break m", ["macro"]],
    [r`break macro \@@_store_s`, [r`\@@_store_state:n`, r`\@@_store_submatches:nn`]],
    [r`break \__regex_action_c`, [r`\__regex_action_cost:n`]],
    ["list use_state_", ["use_state_and_submatches:w"]],
    [r`watch \l_@@_curr_p`, [r`\l_@@_curr_pos_int`]],
    ["p step", ["step_int"]],
    ["help fr", ["frame"]],
    ["b store_state if curr_p", ["curr_pos_int"]],
    ["threads x", []],
  ])("completes %s", (line, words) => expect(complete(line)).toEqual([words, line.split(" ").at(-1)]));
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
    const inside = ["break macro action_cost", "continue", "step"];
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
  ["back 1 2", "back takes one number"],
  ["down", "frame 0 is the innermost"],
  ["frame 99", "no frame 99"],
  ["help jump", 'no command "jump"'],
  ["b store_state if", "expected a comparison"],
  ["b store_state if curr_pos", "compare"],
  ["b store_state if curr_pos = 1 + 1", "expected a variable"],
  ["b store_state if curr_poss = 1", "no such variable"],
  ["b state 3 if #1 = 1", "only a breakpoint at a macro"],
  ["goto", "expected the number of an event"],
  ["break 3", "expected break state N"],
  ["break state 3 4", "one breakpoint at a time"],
  ["delete 1", "there is no breakpoint 1"],
  ["print nonsense", "no such variable: nonsense"],
  ["watch curr_poss", r`The nearest are \l__regex_curr_pos_int`],
  ["watch pos", r`may be \l__regex_min_pos_int`],
  [r`print \l_@@_internal_a_tl`, "scratch"],
  ["break macro nonsense", "no such macro: nonsense"],
  [r`break \@@_stor_state:n`, r`The nearest are \__regex_store_state:n,`],
  [r`break \__regex_break_point:TF`, "no function in the port"],
  ["list 99", "no frame 99"],
  ["list action_s", "may be"],
  ["depth deep", "expected event or macro"],
  ["bt 3", "expected all"],
  ["threads 1", "takes no argument"],
])("%s is refused, and changes nothing", (command, message) => {
  const { stepper } = after(["goto 5"]);
  expect(() => stepper.execute(command)).toThrow(UsageError);
  expect(() => stepper.execute(command)).toThrow(message);
  expect([stepper.index, stepper.execute("break")]).toEqual([5, ["No breakpoints."]]);
});
