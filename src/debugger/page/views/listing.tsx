// A macro in both sources, with the place where its frame is.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { ORIGINAL_RELEASE } from "../../recording/source/entry";
import type { Original } from "../../recording/source/original";
import type { HeldCode, Mark, MarkedPassage, Site } from "../../recording/source/site";
import type { Listing } from "../model/machine";
import { Split } from "./panes";
import { Sentence, classes, useFollowing } from "./parts";

function withMarks(text: string, marks: readonly Mark[]): ComponentChildren[] {
  const pieces = marks.flatMap(({ start, end }, index) => {
    const done = marks[index - 1]?.end ?? 0;
    return [text.slice(done, start), <mark>{text.slice(Math.max(start, done), end)}</mark>];
  });
  return [...pieces, text.slice(marks.at(-1)?.end ?? 0)];
}

function Lines({
  passage,
  note = "",
  commentary = [],
}: {
  passage: MarkedPassage;
  note?: string;
  commentary?: readonly string[];
}): VNode {
  const { file, line, lines, marks, isUncertain } = passage;
  return (
    <>
      <h3>
        {file}:{line}
        {note}
        {isUncertain && marks.length > 0 && <b> · it is at one of the lines with ?</b>}
      </h3>
      {commentary.map((paragraph) => (
        <p class="commentary">
          <Sentence text={paragraph} />
        </p>
      ))}
      {lines.map((text, index) => {
        const own = marks.filter((mark) => mark.index === index);
        const isMarked = own.length > 0;
        return (
          <pre
            data-line={line + index}
            class={classes({ current: isMarked, candidate: isMarked && isUncertain })}
            aria-current={isMarked && !isUncertain ? "step" : undefined}
            style={{ "--indent": Math.max(text.search(/\S/), 0) }}
          >
            {withMarks(text, own)}
          </pre>
        );
      })}
    </>
  );
}

function Column({ name, site, children }: { name: string; site: Site; children: ComponentChildren }): VNode {
  return (
    <div
      class={`listing ${name}`}
      role="group"
      aria-label={`The ${name}'s code`}
      ref={useFollowing(site, children)}
    >
      {children}
    </div>
  );
}

function Held({ code }: { code: HeldCode }): VNode {
  return (
    <div class="held" role="group" aria-label="The code that is running" ref={useFollowing(code)}>
      <b>{code.holder}: </b>
      {code.before}
      <mark class="current">{code.running}</mark>
      {code.after}
    </div>
  );
}

function OriginalLines({ original, site }: { original: Original | undefined; site: Site }): VNode {
  if (original === undefined) {
    return (
      <p class="hint">
        To read the original here, with its commentary, drop l3regex.dtx on the page. The link above leads to
        it. The expl3-code.tex of your TeX installation has the code alone.
      </p>
    );
  }
  const passages = original.passagesAt(site);
  if (passages.length === 0) {
    return (
      <p class="hint">
        {original.file} does not define {site.macro}. The port follows {ORIGINAL_RELEASE}.
      </p>
    );
  }
  const note = original.date && ` (${original.date})`;
  return (
    <>
      {passages.map((passage, index) => (
        <Lines passage={passage} note={note} commentary={index === 0 ? original.commentaryOn(passage) : []} />
      ))}
    </>
  );
}

export function Listings({ listing, original }: { listing: Listing; original: Original | undefined }): VNode {
  const { site, port, instead } = listing;
  // The columns scroll to their marks only when these change, and not whenever the pointer moves.
  const inPort = useMemo(
    () => (instead ? <p class="hint">{instead}</p> : port.map((passage) => <Lines passage={passage} />)),
    [listing],
  );
  const inOriginal = useMemo(() => <OriginalLines original={original} site={site} />, [site, original]);
  return (
    <Split
      name={original ? "sources" : "port"}
      direction="horizontal"
      panes={original ? { "the port": 50, "the original": 50 } : { "the port": 70, "the original": 30 }}
    >
      <Column key={site.macro} name="port" site={site}>
        {inPort}
      </Column>
      <>
        <Column key={site.macro} name="original" site={site}>
          {inOriginal}
        </Column>
        {site.code && <Held code={site.code} />}
      </>
    </Split>
  );
}
