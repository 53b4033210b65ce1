// Small projects on disk, and runs of `capture` on them.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { callCli, temporaryFolder } from "../support/cli";

export const MATCH = String.raw`\regex_match:nnTF { a } { a } { } { }`;

export function documentOf(body, preamble = "") {
  return `\\documentclass{article}${preamble}\\begin{document}\\ExplSyntaxOn\n${body}\n\\ExplSyntaxOff\\end{document}\n`;
}

/** `links` has the target of each symbolic link, in which `~` stands for the new folder. */
export function folderWith(files, links = {}) {
  const folder = fs.realpathSync(temporaryFolder(files));
  for (const [name, target] of Object.entries(links))
    fs.symlinkSync(target.replace("~", folder), join(folder, name));
  return folder;
}

/** Of the names, contents, modes and times of all that is in a folder. */
export function checksum(path) {
  const stats = fs.lstatSync(path, { bigint: true });
  const hash = createHash("sha256").update(`${stats.mode} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`);
  if (stats.isFile() && stats.size < 2 ** 20) hash.update(fs.readFileSync(path));
  for (const name of stats.isDirectory() ? fs.readdirSync(path) : [])
    hash.update(name + checksum(join(path, name)));
  return hash.digest("hex");
}

export function callsIn(path) {
  return fs.existsSync(path) ? fs.readFileSync(path, "utf8").split("\n").slice(0, -1).map(JSON.parse) : [];
}

/** Captures into a folder of its own, and gives the calls too. */
export async function capture(cwd, args, env = {}) {
  const output = join(temporaryFolder(), "calls.jsonl");
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const run = await callCli(["capture", "--output", output, ...args], { cwd }).finally(() =>
    vi.unstubAllEnvs(),
  );
  return { ...run, calls: callsIn(output), output };
}

export const captureText = (text, ...args) => capture(temporaryFolder({ "a.tex": text }), ["a.tex", ...args]);
export const placesOf = (calls) => calls.map(({ where }) => `${where.file}:${where.line}`);
