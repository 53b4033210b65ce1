// What must hold of every recording. The result is put together again from what the observer saw.
import { deepStrictEqual as equal, ok } from "node:assert";
import { readFileSync } from "node:fs";
import { History } from "../../src/debugger/recording/history";
import { automatonAt } from "../../src/debugger/recording/navigation";
import { engineOf, tokensIn } from "../../src/debugger/recording/summary";
import { readable } from "../../src/advice/words";
import { readableLines } from "../../src/debugger/recording/words";

const PORTED = readFileSync("scripts/port-map/macros.txt", "utf8").match(/^\S+/gm);
/** The last state of a case calls one function of the kernel directly. */
const ORIGINAL_MACROS = new Set([...PORTED, "\\int_gset:Nn"]);

function withoutBraces(tokens) {
  return tokens.filter((token) => !"BE".includes(token[0]));
}

function checkEvents({ events, sources }) {
  for (const { macro, text, place } of events) {
    ok(ORIGINAL_MACROS.has(macro), `l3regex has no ${macro}`);
    ok(
      !/undefined|NaN|\[object|\p{Cc}| {2}| [,.]|\.\.$/u.test(text.replace(/‘.*’|LaTeX breaks[^]*/g, "x")),
      text,
    );
    if (place) ok(place.start <= place.end && place.end <= sources[place.source].text.length, text);
  }
}

/** A path is a walk through the automaton from its first state, which reads the tokens up to `end`. */
function checkPath(history, { path, end }) {
  const states = automatonAt(history, 0, false);
  let [here, position] = [1, history.recording.events[path[0]].position];
  for (const index of path) {
    const event = history.recording.events[index];
    equal([event.state, event.position, event.outcome], [here, position, "done"]);
    const { target = here, kind } = states[here - 1].actions[event.action];
    here = target;
    if (kind === "test") position++;
  }
  equal(position, end);
}

function checkResult(history, response) {
  const { request, subject, matches, events } = history.recording;
  const engine = engineOf(request);
  const last = history.at(events.length - 1);
  if ("matched" in response) equal(matches.length > 0, response.matched);
  if ("count" in response) equal(matches.length, response.count);
  if ("case" in response) equal(last.registers.g__regex_case_int, response.case);
  if ("states" in response) {
    const toks = (text) => readable(engine, text);
    equal(
      last.states.map((state) => state.toks),
      response.states.map(toks),
    );
  }
  if ("items" in response && request.op !== "split") {
    const ranges = matches.flatMap((match) => [match, ...match.groups]);
    const items = ranges.map((range) => (range ? tokensIn(subject, range) : []));
    equal(items.map(withoutBraces), response.items.map(withoutBraces));
  }
  if (request.op.includes("replace") && response.matched) equal(last.output, response.tokens);
  equal(
    events.flatMap(({ messages = [] }) => messages),
    response.messages.map(({ kind, text }) => ({ kind, text: readableLines(engine, text) })),
  );
}

/** `response` is LaTeX's, or that of a run with no observer. */
export function checkRecording(recording, response) {
  const history = new History(recording);
  const { events, matches, failure, truncated } = recording;
  checkEvents(recording);
  for (const way of failure ? [failure] : matches) checkPath(history, way);
  if (truncated) return;
  equal(events.at(-1).kind, "result");
  if ("derailed" in response) ok(events.at(-1).text.startsWith("LaTeX breaks down"));
  else checkResult(history, response);
}
