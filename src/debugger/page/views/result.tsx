import type { VNode } from "preact";
import { DEFAULT_MAX_EVENTS, HIGHEST_MAX_EVENTS } from "../../recording/caps";
import { counted } from "../../../advice/words";
import type { Overview } from "../model/overview";
import type { Debugger } from "../state/debugger";
import type { Field } from "../state/draft";
import { usePointing } from "../state/focus";
import { Hints, Remedies } from "./advice";
import { LeftOut, Sentence, useFollowing } from "./parts";
import { Tokens } from "./tokens";

/** Up to the advice that follows, which is for the command line. */
const FAULT_IN_SOURCE = /^(regex|replacement|subject)\b.* at line \d+, column \d+\./;
const MARKS = { good: "✓", bad: "✗", plain: "", doubtful: "⚠" };

function Value({ text }: { text: string | null }): VNode {
  return text ? <code>{text}</code> : <i>{text === null ? "unset" : "empty"}</i>;
}

function Matches({ matches }: Pick<Overview, "matches">): VNode {
  const { pointsAt } = usePointing();
  return (
    <div class="matches" role="group" aria-label="Matches" ref={useFollowing()}>
      {matches.items.map(({ number, event, range, text, groups }) => (
        <button
          class="line"
          title="Go to the step that settles this match"
          {...pointsAt({ range }, { to: event })}
        >
          <span class="number">{number}</span>
          <span>
            <Value text={text} />
            {groups.map((group, index) => (
              <span class="capture">
                <small>\{index + 1}</small>
                <Value text={group} />
              </span>
            ))}
          </span>
        </button>
      ))}
      <LeftOut count={matches.after} />
    </div>
  );
}

function Messages({ messages }: Pick<Overview, "messages">): VNode {
  return (
    <>
      {messages.items.map(({ kind, name, text, help }) => (
        <div class={`message ${kind}`}>
          <b>LaTeX {kind}</b> <small>{name}</small>
          <pre>{text}</pre>
          {help && (
            <details>
              <summary>LaTeX's help</summary>
              <pre>{help}</pre>
            </details>
          )}
        </div>
      ))}
      <LeftOut count={messages.after} />
    </>
  );
}

function Returned({ overview: { text, tokens, items } }: { overview: Overview }): VNode {
  return (
    <>
      {text !== undefined && (
        <pre class="returned" tabIndex={0}>
          {text || <i>empty</i>}
        </pre>
      )}
      {tokens && (
        <details>
          <summary>The result's tokens</summary>
          <Tokens strip={tokens} />
        </details>
      )}
      {items && items.items.length > 0 && (
        <details class="items">
          <summary>The sequence of {counted(items.items.length + items.after, "item")}</summary>
          {items.items.map((item) => (
            <Value text={item} />
          ))}
          <LeftOut count={items.after} />
        </details>
      )}
    </>
  );
}

function Outcome({ model, overview }: { model: Debugger; overview: Overview }): VNode {
  const { verdict, tone, explanation, outcomeEvent, hints, matches, messages, truncated, eventCount } =
    overview;
  const { maxEvents = DEFAULT_MAX_EVENTS } = model.state;
  const more = Math.min(maxEvents * 4, HIGHEST_MAX_EVENTS);
  const doubts = [
    [messages.items.length + messages.after, "message"],
    [hints.items.length + hints.after, "hint"],
  ] as const;
  const caveats = doubts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : []));
  const mark = tone !== "bad" && caveats.length > 0 ? "doubtful" : tone;
  return (
    <>
      <h2 class={`verdict ${mark}`}>
        <span aria-hidden="true">{MARKS[mark]}</span> {verdict}
        {mark === "doubtful" && `, with ${caveats.join(" and ")}`}
      </h2>
      <Messages messages={messages} />
      <Hints model={model} advice={overview} />
      {explanation && (
        <p class="explanation">
          <Sentence text={explanation} />{" "}
          <button class="plain" onClick={() => model.go({ to: outcomeEvent })}>
            Go to that step
          </button>
        </p>
      )}
      {overview.remedies.length > 0 && <Remedies model={model} remedies={overview.remedies} />}
      {overview.isAtLimit && (
        <button onClick={() => model.edit({ limits: "none" })}>Go on without TeX's limits</button>
      )}
      {overview.lacksMacroSteps && <p class="message">The macro depth ends before the recording does.</p>}
      {truncated && (
        <p class="message warning truncated">
          {truncated}{" "}
          {eventCount === maxEvents && more > maxEvents && (
            <button class="plain" onClick={() => model.recordUpTo(more)}>
              Record up to {more.toLocaleString("en")}
            </button>
          )}
        </p>
      )}
      <Returned overview={overview} />
      {matches.items.length > 0 && <Matches matches={matches} />}
    </>
  );
}

function Complaint({ model, problem }: { model: Debugger; problem: string }): VNode {
  const [text = problem, role] = FAULT_IN_SOURCE.exec(problem) ?? [];
  const asString = (field: Field): Field => (field.form === "source" ? { ...field, form: "string" } : field);
  const readAsString = (): void => {
    const { subject, cases } = model.state.draft;
    if (role === "regex" || role === "replacement") {
      model.edit({ cases: cases.map((each) => ({ ...each, [role]: asString(each[role]) })) });
    } else model.edit({ subject: asString(subject) });
  };
  return (
    <p class="message error problem" role="alert">
      {text}{" "}
      {role && (
        <button class="plain" onClick={readAsString}>
          Read it as a string
        </button>
      )}
    </p>
  );
}

export function Result({ model }: { model: Debugger }): VNode {
  const { shown, problem, busy } = model.state;
  return (
    <section class="panel result" aria-label="Result" aria-live="polite" aria-busy={busy}>
      {busy && (
        <p class="working" aria-live="off">
          Working… <button onClick={() => model.stop()}>Stop</button>
        </p>
      )}
      {problem ? (
        <Complaint model={model} problem={problem} />
      ) : (
        shown && <Outcome model={model} overview={shown.overview} />
      )}
    </section>
  );
}
