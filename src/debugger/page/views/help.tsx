import type { RefObject, VNode } from "preact";
import { CATEGORY_NAMES } from "../../../advice/words";
import { CONTROLS, keyName } from "../state/keys";
import { categoryMark } from "./tokens";

const KEYS = [
  ...Object.values(CONTROLS),
  { key: "Space", label: "Play or pause" },
  { key: "m", label: "Maximise the pane, or restore it" },
  { key: "+ - 0", label: "In the drawing: zoom, or fit" },
  { key: "Ctrl+←", label: "In the drawing: pan, with any arrow" },
  { key: "Tab", label: "Into a list, a row or a divider, where the arrows move" },
  { key: "Esc", label: "Leave it or a field, so that these keys work" },
  { key: "?", label: "This help" },
];

export function Help({ dialog }: { dialog: RefObject<HTMLDialogElement | null> }): VNode {
  return (
    <dialog ref={dialog} aria-label="Help">
      <form method="dialog">
        <h2>How to read this page</h2>
        <button>Close</button>
      </form>
      <p>
        l3regex compiles a regex, builds an automaton from it, and reads the subject once, a token at a time.
        It never backtracks: all possible matches advance together as <b>threads</b>, best first. Positions
        are LaTeX's own, where the first token is 2.
      </p>
      <p>
        <b>Point</b> at a piece of the regex, a state or a token to see the other two. <b>Click</b> it to go
        to the next step that concerns it. A solid line under tokens marks a match; a dotted one marks how far
        a failing regex came, and ✗ where it stopped. In a state, <code>(1</code> and <code>1)</code> open and
        close group 1.
      </p>
      <p>
        At the depth of <b>Macros</b>, a step is the call or the return of one of the original's macros. A{" "}
        <b>breakpoint</b> is a macro, <code>state 5</code>, <code>position 3</code> or{" "}
        <code>watch curr_pos</code>; the dot before a name sets one too, and <code>if curr_pos = 5</code> adds
        a condition. Pick a frame of the stack to see the line that it is at. Drop l3regex.dtx on the page to
        read the original and its commentary beside the port.
      </p>
      <div class="columns">
        <dl>
          {KEYS.map(({ key, label }) => (
            <div>
              <dt>
                <kbd>{keyName(key)}</kbd>
              </dt>
              <dd>{label}</dd>
            </div>
          ))}
        </dl>
        <dl>
          {Object.entries(CATEGORY_NAMES).map(([letter, name]) => (
            <div data-category={letter}>
              <dt>
                <span class="face">{categoryMark(letter)}</span>
              </dt>
              <dd>{name}</dd>
            </div>
          ))}
        </dl>
      </div>
    </dialog>
  );
}
