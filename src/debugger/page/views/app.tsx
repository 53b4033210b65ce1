import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Move } from "../model/moves";
import { followAddress, start, writeAddress } from "../state/address";
import type { Debugger } from "../state/debugger";
import { draftOf } from "../state/draft";
import { PointingContext, type Focus } from "../state/focus";
import { EXAMPLES } from "../state/gallery";
import { useKeys } from "../state/keys";
import { useOriginal } from "../state/original";
import { usePlayback } from "../state/playback";
import { Meaning } from "./advice";
import { Calls } from "./calls";
import { Editor } from "./editor";
import { Help } from "./help";
import { MaximisedContext } from "./panes";
import { Sentence, classes } from "./parts";
import { Result } from "./result";
import { Toolbar } from "./toolbar";
import { Workspace } from "./workspace";

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY_MILLISECONDS = 400;

const EXAMPLES_BY_DRAFT = new Map(
  EXAMPLES.map((example) => [JSON.stringify(draftOf(example.request)), example]),
);

export function App({ model }: { model: Debugger }): VNode {
  const [state, setState] = useState(model.state);
  const [focus, setFocus] = useState<Focus>({});
  const [notice, setNotice] = useState<string | undefined>(undefined);
  const help = useRef<HTMLDialogElement>(null);
  const playback = usePlayback(model);
  const file = useOriginal(setNotice, () => model.setDepth("macros"));
  const { draft, shown, busy, moving, problem, depth } = state;
  const [maximised, maximise] = useState<string | undefined>(undefined);
  useLayoutEffect(() => maximise(undefined), [depth]);
  const example = useMemo(() => EXAMPLES_BY_DRAFT.get(JSON.stringify(draft)), [draft]);
  // With many cases the form is large, and neither a step nor the pointer changes it.
  const editor = useMemo(
    () => (
      <Editor
        draft={draft}
        edit={(changes) => model.edit(changes)}
        pasted={(text) => void model.unpack(text)}
      />
    ),
    [draft],
  );
  const listed = state.pasted ?? start;
  const calls = useMemo(
    () =>
      listed.calls && (
        <Calls
          key={listed.calls}
          calls={listed.calls}
          first={listed.call}
          draft={draft}
          open={({ request }) => model.open(request)}
        />
      ),
    [draft, listed],
  );

  useLayoutEffect(() => {
    model.onChange = () => setState(model.state);
    const follow = (): void => void followAddress(model).then(setNotice);
    follow();
    addEventListener("hashchange", follow);
  }, []);
  useEffect(() => {
    // A link that could not be opened stays in the address for as long as the complaint about it.
    if (notice !== undefined || (shown ?? problem) === undefined) return undefined;
    const timer = setTimeout(() => writeAddress(state), ADDRESS_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state, notice]);

  const lesson = state.remark ?? example?.lesson;
  const showHelp = (): void => help.current?.showModal();
  const go = (move: Move): void => {
    playback.pause();
    setNotice(undefined);
    model.go(move);
  };
  // The pane with the focus, or else the largest.
  const toggleMaximised = (): void => {
    const button = document.activeElement?.closest(".panel")?.querySelector<HTMLElement>(".maximise");
    if (maximised) maximise(undefined);
    else if (button) button.click();
    else maximise(depth === "macros" ? "code" : "automaton");
  };
  useKeys(go, { " ": playback.toggle, "?": showHelp, m: toggleMaximised, Escape: () => maximise(undefined) });

  return (
    <PointingContext.Provider value={{ focus, setFocus, go }}>
      <Toolbar model={model} example={example} notify={setNotice} showHelp={showHelp} />
      <main
        class={classes(depth, { stale: busy || problem })}
        aria-busy={busy || moving || (shown ?? problem) === undefined}
      >
        <MaximisedContext.Provider value={[maximised, maximise]}>
          <Workspace model={model} playback={playback} file={file}>
            <div class="side" onInput={() => setNotice(undefined)}>
              {calls}
              {editor}
              {lesson && (
                <p class="lesson">
                  <Sentence text={lesson} />
                </p>
              )}
              <Result model={model} />
              {shown && !problem && (
                <Meaning meaning={shown.overview.meaning} current={shown.frame.event.place} />
              )}
            </div>
          </Workspace>
        </MaximisedContext.Provider>
      </main>
      {notice && (
        <p class="notice" role="status">
          {notice}
          <button class="plain" aria-label="Dismiss" onClick={() => setNotice(undefined)}>
            ✕
          </button>
        </p>
      )}
      <Help dialog={help} />
    </PointingContext.Provider>
  );
}
