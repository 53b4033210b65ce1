// Where the panes stand. Steps give the room to the match and the drawing, and macros to the sources and the stack.
import type { ComponentChildren, VNode } from "preact";
import type { Debugger } from "../state/debugger";
import type { OriginalFile } from "../state/original";
import type { Playback } from "../state/playback";
import { Automata } from "./automaton";
import { Code } from "./code";
import { Inspector } from "./inspector";
import { Split } from "./panes";
import { Stack } from "./stack";
import { Texts } from "./texts";
import { Timeline } from "./timeline";
import { Work } from "./work";

interface Props {
  model: Debugger;
  playback: Playback;
  file: OriginalFile;
  /** The form and the result. */
  children: ComponentChildren;
}

export function Workspace({ model, playback, file, children }: Props): VNode {
  const { shown, depth, problem } = model.state;
  const isDeep = depth === "macros" && shown !== undefined;
  const inspector = shown && (
    <Inspector model={model} frame={shown.frame} failed={shown.overview.tone === "bad"} />
  );
  const texts = shown && <Texts frame={shown.frame} hasSubject={shown.overview.hasSubject} />;
  const beside = (pane: ComponentChildren): VNode | false =>
    isDeep && (
      <div class="stage" inert={problem !== undefined}>
        {pane}
      </div>
    );
  return (
    <Split
      name={`columns of ${depth}`}
      direction="horizontal"
      panes={{ "the left column": 27, "the right": 73 }}
    >
      <Split
        name={isDeep ? "left" : "form"}
        direction="vertical"
        panes={isDeep ? { "the form": 24, "the stack": 48, "the details": 28 } : { "the form": 100 }}
      >
        {children}
        {beside(shown && <Stack machine={shown.frame.machine} />)}
        {beside(inspector)}
      </Split>
      <div class="stage right" inert={problem !== undefined}>
        {shown && (
          <Timeline model={model} overview={shown.overview} frame={shown.frame} playback={playback} />
        )}
        {shown && !isDeep && (
          <>
            {texts}
            <Split name="steps" direction="vertical" panes={{ "the automaton": 62, "the threads": 38 }}>
              <Automata frame={shown.frame} />
              <Split name="lists" direction="horizontal" panes={{ "the threads": 50, "the details": 50 }}>
                <Work frame={shown.frame} />
                {inspector}
              </Split>
            </Split>
          </>
        )}
        {isDeep && (
          <Split name="macros" direction="vertical" panes={{ "the sources": 78, "the match": 22 }}>
            <Code model={model} request={shown.request} machine={shown.frame.machine} file={file} />
            <Split name="match" direction="horizontal" panes={{ "the texts": 42, "the automaton": 58 }}>
              {texts}
              <Automata frame={shown.frame} />
            </Split>
          </Split>
        )}
      </div>
    </Split>
  );
}
