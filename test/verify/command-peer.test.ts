import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { CommandPeer } from "../../src/testing/verify/command-peer";
import { startCli, temporaryFolder } from "../support/cli";
import { FAULTY_PEER } from "./peers";

async function askAll(command, subjects, { timeout, ...fields } = {}) {
  const peer = new CommandPeer(command, timeout);
  const outcomes = await Promise.all(subjects.map((subject, id) => peer.ask({ id, subject, ...fields })));
  await peer.close();
  return {
    outcomes,
    kinds: outcomes.map((each) => each.fault ?? each.response.count),
    restarts: peer.restarts,
  };
}

async function expectToEnd(pidFile) {
  const state = () => spawnSync("ps", ["-o", "stat=", "-p", readFileSync(pidFile, "utf8")]).stdout.toString();
  await vi.waitFor(() => expect(state().trim()).toMatch(/^(Z.*)?$/), { timeout: 20_000 });
}

describe.each(["line", "batch"])("a program that answers by the %s", (mode) => {
  const command = `${FAULTY_PEER} ${mode}`;

  it("answers more requests than are sent ahead, in order", async () => {
    const subjects = Array.from({ length: 2500 }, (_, index) => "é".repeat(index % 7));
    const { kinds, restarts } = await askAll(command, subjects);
    expect(kinds).toEqual(subjects.map((subject) => subject.length));
    expect(restarts).toBe(0);
  });

  it("has each fault laid on the request that caused it", async () => {
    const { kinds, outcomes } = await askAll(command, [
      "a",
      "ab",
      "crash",
      "rubbish",
      "abc",
      "wrong id",
      "a",
    ]);
    expect(kinds).toEqual([1, 2, "crash", "rubbish", 3, "rubbish", 1]);
    expect(outcomes[2].detail).toBe("the program exited with status 3\npanicked at lib.rs");
  });

  it("does not have a stray line laid on the next request", async () => {
    const { kinds } = await askAll(command, ["afterthought", "a", "twice", "ab"]);
    expect(kinds).toEqual([12, 1, 5, 2]);
  });
});

it("sends requests together", async () => {
  const { outcomes } = await askAll(`${FAULTY_PEER} batch`, Array(50).fill("a"));
  expect(outcomes[0].response.batchSize).toBe(50);
});

it("finds a culprit deep in a batch with few restarts", async () => {
  const { kinds, restarts } = await askAll(`${FAULTY_PEER} batch`, [...Array(400).fill("a"), "crash", "a"]);
  expect(kinds).toEqual([...Array(400).fill(1), "crash", 1]);
  expect(restarts).toBeLessThan(15);
});

it("serves a caller that waits for each response", async () => {
  const peer = new CommandPeer(FAULTY_PEER);
  expect((await peer.ask({ subject: "a" })).response.count).toBe(1);
  expect((await peer.ask({ subject: "crash" })).fault).toBe("crash");
  expect((await peer.ask({ subject: "ab" })).response.count).toBe(2);
  await peer.close();
});

it("withholds expect", async () => {
  const { outcomes } = await askAll(FAULTY_PEER, ["a"], { expect: { count: 1 } });
  expect(outcomes[0].response.request).toEqual({ id: 0, subject: "a" });
});

it("keeps asking a program that crashes on a whole run of requests", async () => {
  const { kinds } = await askAll(FAULTY_PEER, ["crash", "crash", "crash", "crash", "a"]);
  expect(kinds).toEqual(["crash", "crash", "crash", "crash", 1]);
});

it.each([
  ["no-such-program-here", "crash", /status 127\n.*not found/],
  ["yes", "rubbish", /printed no JSON object: y/],
  ["sleep 100", "timeout", /does not flush/],
])("gives up on `%s`, which answers nothing", async (command, fault, reason) => {
  const { kinds, outcomes } = await askAll(command, Array(100).fill("a"), {
    timeout: fault === "timeout" ? 0.05 : 30,
  });
  expect(kinds).toEqual([...Array(3).fill(fault), ...Array(97).fill("abandoned")]);
  expect(outcomes[99].detail).toMatch(reason);
});

describe.skipIf(spawnSync("ps").error)("no process is left", () => {
  it("after a hang, though it ignores SIGTERM", async () => {
    const pidFile = join(temporaryFolder(), "pid");
    const { kinds } = await askAll(FAULTY_PEER, ["a", "hang with a child", "ab"], { timeout: 2, pidFile });
    expect(kinds).toEqual([1, "timeout", 2]);
    await expectToEnd(pidFile);
  });

  it("when the program outlives its input", async () => {
    const pidFile = join(temporaryFolder(), "pid");
    expect((await askAll(FAULTY_PEER, ["linger"], { pidFile })).kinds).toEqual([6]);
    await expectToEnd(pidFile);
  });

  it("after Ctrl-C", async () => {
    const pidFile = join(temporaryFolder(), "pid");
    const verify = startCli(["verify", "-", "--against", FAULTY_PEER]);
    verify.stdin.end(JSON.stringify({ subject: "hang with a child", pidFile, expect: {} }));
    await vi.waitFor(() => expect(existsSync(pidFile)).toBe(true), { timeout: 60_000 });
    verify.kill("SIGINT");
    expect(await once(verify, "exit")).toEqual([130, null]);
    await expectToEnd(pidFile);
  });
});
