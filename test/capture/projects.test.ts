// Each project is run plainly in one folder, and under `capture` in another like it.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { inflateSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";
import { INSTALLED_ENGINES, hasLatex } from "../latex/installed";
import { CLI_COMMAND, shell, startCli, temporaryFolder } from "../support/cli";
import { callsIn, capture, checksum, folderWith, placesOf } from "./projects";

const { raw } = String;
/** Searches, typesets the result, and tells a plain run's reader of both. */
const DEFINE_R = raw`\ExplSyntaxOn\NewDocumentCommand\R{m}{\tl_set:Nx\l_tmpa_tl{#1}\regex_replace_all:nnN{a}{b}\l_tmpa_tl\typeout{SEARCH~#1>\l_tmpa_tl}\l_tmpa_tl}\ExplSyntaxOff`;
const article = (body, preamble = "") =>
  raw`\documentclass{article}${DEFINE_R}${preamble}` + `\n\\begin{document}${body}\\end{document}\n`;
const lua = (code) => raw`\directlua{${code}}`;
const READ = raw`\def\Read#1{\R{\directlua{tex.sprint(io.open("#1"):read("l"))}}}`;
const APPEND = `function append(name) local f = io.open(name, "a") f:write("a") f:close() end`;
const numbered = (count, nameOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [nameOf(n), ""]));

/** The document is `p/m.tex` unless `run` names another. */
const PROJECTS = {
  "Lua that writes, appends, renames and removes, also above its folder": {
    engines: ["luatex"],
    env: { TEXMFOUTPUT: "~/out" },
    files: {
      ...{ "p/data.txt": "old", "p/runs.txt": "123", "p/gone.txt": "", "p/moved.txt": "moved a" },
      ...{ "common/log.txt": "log ", "out/kept.txt": "" },
      "p/m.tex": article(
        lua(`${APPEND} io.savedata("data.txt", "new a") table.save("t.lua", {1}) dir.mkdirs("made/here")
          append("runs.txt") append("../up.txt") append("../common/log.txt") os.remove("gone.txt")
          os.rename("moved.txt", "../there.txt") lfs.touch("m.tex") append(os.getenv("PWD") .. "/runs.txt")
          append(os.getenv("TEXMFOUTPUT") .. "/kept.txt")
          io.savedata("list.txt", table.concat(dir.glob("*.[tl][ei]*"), " "))`) +
          raw`\Read{data.txt}\Read{runs.txt}\Read{../up.txt}\Read{../common/log.txt}\Read{../there.txt}
          \IfFileExists{gone.txt}{\R{still there}}{}\Read{list.txt}`,
        READ,
      ),
    },
    subjects: ["new a", "123aa", "a", "log a", "moved a", "./m.tex"],
  },
  "Lua that writes through links of every kind, and a file and a folder of one name": {
    engines: ["luatex"],
    files: {
      ...{ "far/one.txt": "1", "far/deep/two.txt": "2", "far/three.txt": "3", "p/own.txt": "4" },
      ...{ "p/intro.tex": raw`\R{intro a}`, "p/intro/figure.tex": "" },
      "p/m.tex": article(
        lua(`${APPEND} append("file") append("folder/two.txt") append("folder/../three.txt") append("inner")
          append("dangling") append("chain")`) +
          raw`\Read{../far/one.txt}\Read{folder/two.txt}\Read{../far/three.txt}\Read{own.txt}\Read{../far/new.txt}\input{intro}`,
        READ,
      ),
    },
    links: {
      ...{ "p/file": "~/far/one.txt", "p/folder": "../far/deep", "p/inner": "~/p/own.txt" },
      ...{ "p/dangling": "~/far/new.txt", "p/chain": "file", "p/root": "/" },
    },
    subjects: ["1aa", "2a", "3a", "4a", "a", "intro a"],
  },
  "files that the document writes anew, with its own folder on the search path": {
    env: { TEXINPUTS: "~/p//:" },
    files: {
      ...{ "p/m-x.tex": raw`\R{old a}`, "p/keep.tex": raw`\R{keep old a}` },
      "p/m.tex":
        `\\begin{filecontents*}[overwrite]{\\jobname-x.tex}\n\\R{new a}\n\\end{filecontents*}\n` +
        `\\begin{filecontents*}{keep.tex}\n\\R{keep new a}\n\\end{filecontents*}\n` +
        article(raw`\input{\jobname-x}\input{keep}\input{./\jobname-x}`),
    },
    subjects: ["new a", "keep old a", "new a"],
    places: ["m-x.tex:1", "keep.tex:1", "m-x.tex:1"],
  },
  "relative search paths, and an error in a file that one finds": {
    env: { TEXINPUTS: "{styles,../lib//}:" },
    files: {
      "p/m.tex": article(raw`\input{deep}\input{mine.sty}`),
      "lib/a/b/deep.tex": raw`\R{deep a}`,
      "p/styles/mine.sty": "\\R{mine a}\n\\def\\x{\\x\\x}\\x",
    },
    subjects: ["deep a", "mine a"],
    places: ["../lib/a/b/deep.tex:1", "styles/mine.sty:1"],
    fails: "styles/mine.sty:2: TeX capacity exceeded",
  },
  "a fragile frame": {
    needs: "beamer.cls",
    files: {
      "p/m.tex": `\\documentclass{beamer}${DEFINE_R}\\begin{document}\n\\begin{frame}[fragile]{T}\n\\R{cat}\\verb|x|\n\\end{frame}\n\\end{document}`,
    },
    subjects: ["cat"],
    places: ["m.vrb:2"],
  },
  "a chapter whose comment leads to a root that asks for XeTeX": {
    engines: ["xetex"],
    args: ["p/parts/one.tex"],
    files: {
      "p/parts/one.tex": "\ufeff%!TEX ROOT = ../m\r\n\\R{café a}",
      "p/m.tex": `% !TeX program = xelatex\n${article(raw`\input{parts/one}`, raw`\usepackage{fontspec}`)}`,
    },
    subjects: ["café a"],
    places: ["parts/one.tex:2"],
  },
  "links that loop, a FIFO and a socket beside the chapters": {
    files: { "p/m.tex": article(raw`\include{chapters/one}`), "p/chapters/one.tex": raw`\R{one a}` },
    links: { "p/a-loop": "a-loop", "p/here": ".", "p/up": "..", "p/ping": "pong", "p/pong": "ping" },
    async prepare(folder) {
      spawnSync("mkfifo", [join(folder, "p/fifo.tex")]);
      const server = createServer().listen(join(folder, "p/socket"));
      onTestFinished(() => void server.close());
      await once(server, "listening");
    },
    subjects: ["one a"],
  },
  "a thesis with a bibliography from an earlier run": {
    files: {
      "p/m.tex": article(
        raw`\tableofcontents\include{ch/one}\include{ch/two}\bibliographystyle{plain}\bibliography{refs}`,
        raw`\includeonly{ch/two}`,
      ),
      "p/m.aux": raw`\@input{ch/one.aux}\bibcite{k}{7}`,
      "p/m.toc": raw`\contentsline{section}{\R{contents a}}{1}{}`,
      "p/m.bbl": raw`\begin{thebibliography}{1}\bibitem{k}\R{Author a}\end{thebibliography}`,
      "p/m.log": "./m.tex:1: An old error.\n",
      "p/ch/one.aux": raw`\newlabel{one}{{41}{2}}\@setckpt{ch/one}{\setcounter{section}{41}}`,
      "p/ch/two.tex": raw`\section{Two}\ref{one}\cite{k}\R{a \thesection\space\csname b@k\endcsname}`,
    },
    subjects: ["contents a", "a 42 7", "Author a"],
  },
  "files two folders up, by a written path and by one that only a run shows": {
    run: "a/b/c/m.tex",
    files: {
      "a/b/c/m.tex": article(
        raw`\input{../common/one}\IfFileExists{\up\up\up top.tex}{\input{\up\up\up top}}{\R{missing}}`,
        raw`\def\up{../}\usepackage{../../shared/mine}`,
      ),
      ...{ "a/b/common/one.tex": raw`\R{one a}`, "top.tex": raw`\R{top a}\input{\up\up\up .hidden/x}` },
      ...{ "a/shared/mine.sty": raw`\AtBeginDocument{\R{mine a}}`, ".hidden/x.tex": raw`\R{hidden a}` },
    },
    subjects: ["mine a", "one a", "top a", "hidden a"],
    says: "the copy lacked ../../../top.tex: running again",
  },
  "a document that is a link, in a linked folder, with chapters and a log that are links": {
    run: "door/m.tex",
    files: {
      "far/real.tex": article(raw`\R{\jobname}\input{../beside}\include{ch/one}`),
      ...{ "far/ch/one.tex": raw`\R{one a}`, "far/ch/one.aux": "", "far/kept.txt": "kept", "far/m.aux": "" },
      ...{ "deep/beside.tex": raw`\R{beside a}`, "deep/p/note.txt": "" },
    },
    links: {
      ...{ door: "deep/p", "deep/p/m.tex": "~/far/real.tex", "deep/p/ch": "~/far/ch" },
      ...{ "deep/p/m.log": "~/far/kept.txt", "deep/p/m.aux": "../../far/m.aux" },
    },
    subjects: ["m", "beside a", "one a"],
  },
  "an index by restricted shell escape, the date of a file, and TeX that may write above": {
    env: { openout_any: "a" },
    files: {
      "p/m.idx": "\\indexentry{\\R{entry a}}{1}\n",
      "p/m.tex": article(
        raw`\immediate\write18{makeindex -q m}\immediate\write18{touch ../escaped}\input{m.ind}\R{\pdffilemoddate{m.idx}}
        \newwrite\f\immediate\openout\f=../up.tex \immediate\write\f{\string\R{up a}}\immediate\closeout\f\input{../up}
        \IfFileExists{../escaped}{\R{escaped}}{}`,
      ),
    },
    prepare: (folder) => fs.utimesSync(join(folder, "p/m.idx"), 1e9, 1e9),
    subjects: ["entry a", expect.stringMatching(/^D:2001090/), "up a"],
  },
  "a paper in a downloads folder": {
    files: {
      ...numbered(2100, (n) => `p/download${n}.zip`),
      ...{
        "p/m.bbl": raw`\R{bbl a}`,
        "p/part7.tex": raw`\R{part a}`,
        "p/my chapters/one.tex": raw`\R{one a}`,
      },
      "p/m.tex": article(raw`\bibliography{x}\def\n{7}\input{part\n}\include{my chapters/one}`),
    },
    prepare(folder) {
      fs.writeFileSync(join(folder, "p/m.iso"), "");
      fs.truncateSync(join(folder, "p/m.iso"), 2 ** 36);
    },
    subjects: ["bbl a", "part a", "one a"],
    says: "p is too large to copy whole, past the limit of 2000 files or 64 MiB",
  },
};

/** What the pages hold: the rest of a PDF depends on its path. */
function pagesOf(path) {
  const streams = [...fs.readFileSync(path, "latin1").matchAll(/[^d]stream\r?\n([^]*?)endstream/g)];
  const texts = streams.map(([, bytes]) => inflateSync(Buffer.from(bytes, "latin1")).toString("latin1"));
  const pages = texts.filter((text) => /\bBT\b[^]* Tf\b/.test(text));
  expect(pages).not.toEqual([]);
  return pages;
}

async function laidOut({ files, links, prepare, env = {} }) {
  const folder = folderWith(files, links);
  await prepare?.(folder);
  return [
    folder,
    Object.fromEntries(Object.entries(env).map(([name, value]) => [name, value.replace("~", folder)])),
  ];
}

async function plainRun(project, engine) {
  const [folder, env] = await laidOut(project);
  const path = join(folder, project.run ?? "p/m.tex");
  const { status, stdout } = spawnSync(LATEX_COMMANDS[engine], ["-interaction=nonstopmode", basename(path)], {
    ...{ cwd: dirname(path), encoding: "utf8" },
    env: { ...process.env, ...env, PWD: dirname(path) },
  });
  return { status, searches: stdout.match(/(?<=^SEARCH ).*/gm), pdf: path.replace(/tex$/, "pdf") };
}

const spelt = (tokens) => tokens.map((token) => token.slice(2)).join("");
const searchesOf = (calls) => calls.map((call) => `${spelt(call.subject)}>${spelt(call.expect.tokens)}`);

describe.each(Object.entries(PROJECTS))("%s", (_, project) => {
  const { engines = ["pdftex"], run = "p/m.tex", needs, fails, says = fails ?? "" } = project;
  const isAtHand = !needs || spawnSync("kpsewhich", [needs]).status === 0;
  it.for(engines)("is captured as it runs under %s, and left as it was", async (engine, { skip }) => {
    skip(!isAtHand || !INSTALLED_ENGINES.includes(engine));
    const plain = await plainRun(project, engine);
    const [folder, env] = await laidOut(project);
    const [before, pdf] = [checksum(folder), join(temporaryFolder(), "new/a.pdf")];
    const args = project.args ?? [run, "--engine", engine];
    const { status, stderr, calls } = await capture(folder, [...args, "--pdf", pdf], env);
    expect(checksum(folder)).toBe(before);
    expect([plain.status, status, stderr]).toEqual([
      fails ? 1 : 0,
      fails ? 2 : 0,
      expect.stringContaining(says),
    ]);
    expect(searchesOf(calls)).toEqual(plain.searches);
    expect(calls.map(({ subject }) => spelt(subject))).toEqual(project.subjects);
    if (project.places) expect(placesOf(calls)).toEqual(project.places);
    if (!fails) expect(pagesOf(pdf)).toEqual(pagesOf(plain.pdf));
  });
});

/** Permission bits do not hold for root, unless it gives up that right. */
const UNPRIVILEGED = process.getuid?.() === 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";

it.skipIf(!hasLatex || shell(`${UNPRIVILEGED} true`).status !== 0)(
  "captures in a read-only folder",
  async () => {
    const files = {
      "p/m.tex": article(raw`\include{ch/one}`),
      "p/ch/one.tex": raw`\R{one a}`,
      "p/m.aux": "",
    };
    const plain = await plainRun({ files }, "pdftex");
    const [folder, results] = [
      folderWith({ ...files, "p/secret.tex": "", "p/shut/a.tex": "" }),
      temporaryFolder(),
    ];
    shell("chmod -R a-w . && chmod 0 p/secret.tex p/shut", { cwd: folder });
    onTestFinished(() => void shell("chmod -R u+rwx .", { cwd: folder }));
    const listing = () => shell("ls -lR --full-time .", { cwd: folder }).stdout;
    const [before, env] = [listing(), { RESULTS: results, HOME: results }];
    expect(shell(`${UNPRIVILEGED} touch p/new`, { cwd: folder }).status).toBe(1);
    const script = `${UNPRIVILEGED} ${CLI_COMMAND} capture p/m -o "$RESULTS/calls" --pdf "$RESULTS/m.pdf"`;
    expect(shell(script, { cwd: folder, env })).toMatchObject({ status: 0, stderr: "" });
    expect(listing()).toBe(before);
    expect(searchesOf(callsIn(join(results, "calls")))).toEqual(plain.searches);
    expect(pagesOf(join(results, "m.pdf"))).toEqual(pagesOf(plain.pdf));
  },
);

describe.skipIf(!hasLatex)("a run that is cut short leaves the project as it was, and no copy", () => {
  const ENDLESS = {
    "p/data.txt": "old",
    "p/m.tex": article(
      raw`\R{a}\newwrite\f\immediate\openout\f=data.txt \immediate\write\f{new}\immediate\closeout\f
      \immediate\openout\f=written.txt \def\x{\x}\x`,
    ),
  };
  const hasWritten = (scratch) =>
    fs.readdirSync(scratch, { recursive: true }).some((path) => path.endsWith("written.txt"));

  it("after a time-out", async () => {
    const [folder, TMPDIR] = [folderWith(ENDLESS), temporaryFolder()];
    const before = checksum(folder);
    // The clock is put forward once TeX spins, so that a busy machine makes no difference.
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const running = capture(folder, ["p/m", "--timeout", "77"], { TMPDIR });
    await expect.poll(() => hasWritten(TMPDIR), { timeout: 60_000 }).toBe(true);
    const [ring, , ...args] = timers.mock.calls.find(([, delay]) => delay === 77_000);
    ring(...args);
    const { status, stderr, calls } = await running;
    expect([status, stderr, calls.length]).toEqual([
      2,
      expect.stringContaining("still running after 77 s"),
      1,
    ]);
    expect([checksum(folder), fs.readdirSync(TMPDIR)]).toEqual([before, []]);
  });

  it("after Ctrl-C", async () => {
    const [folder, TMPDIR] = [folderWith(ENDLESS), temporaryFolder()];
    const before = checksum(folder);
    const child = startCli(["capture", "p/m", "-o", "calls"], {
      cwd: folder,
      env: { ...process.env, TMPDIR },
      detached: true,
    });
    await expect.poll(() => hasWritten(TMPDIR), { timeout: 60_000 }).toBe(true);
    // A terminal signals the whole group.
    process.kill(-child.pid, "SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
    expect([checksum(folder), fs.readdirSync(TMPDIR)]).toEqual([before, []]);
  });
});
