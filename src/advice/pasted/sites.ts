// The call in the code that a search came from. Tokens do not remember their place, so the texts must tell.
import { splitName } from "../../script/expl3/binding";
import type { Search } from "../../script/searches";
import { toEngineText } from "../../tex/engine";
import type { Machine } from "../../tex/machine";
import { charOf, isControlSequence, type Token, type Tokens } from "../../tex/token";
import { isParameterSign, type Argument, type Call } from "../source/calls";
import { spelling } from "./items";
import type { Outline } from "./outline";

const [CONFLICTS, MAY_AGREE, AGREES] = [-10, 0, 1];

export class Sites {
  private previous = -1;
  private readonly spellings = new Map<Argument, string>();

  constructor(
    private readonly tex: Machine,
    private readonly outline: Outline,
  ) {}

  /** Of calls that fit equally well, the first after the last search's. */
  find({ name, op, args, line }: Search): Call | undefined {
    const { calls, lineAt } = this.outline;
    const given = op === "compile" ? ["variable", "regex"] : undefined;
    const score = (call: Call): number => {
      const roles =
        given ??
        ["regex", "cases", "replacement", "subject"].filter((role) => call.roles.includes(role as never));
      const written = roles.map((role) => call.arguments[role as keyof Call["arguments"]]);
      const agreement = written.reduce(
        (sum, argument, index) => sum + this.compare(argument, args[index]),
        0,
      );
      return agreement + Number(splitName(call.name)[0] === splitName(name)[0]);
    };
    const candidates = calls.filter(
      (call) =>
        (call.op ?? (call.roles.includes("regex") && "compile")) === op &&
        (line === 0 || lineAt(call.start) <= line),
    );
    const scores = candidates.map(score);
    const best = candidates.filter((_, index) => scores[index] === Math.max(...scores));
    const site = best.find(({ start }) => start > this.previous) ?? best.at(0);
    this.previous = site?.start ?? this.previous;
    return site;
  }

  private compare(argument: Argument | undefined, given: Token | Tokens): number {
    const { names, engine } = this.tex;
    if (argument === undefined || argument.tokens.some(isParameterSign)) return MAY_AGREE;
    if (!this.spellings.has(argument))
      this.spellings.set(argument, toEngineText(engine, argument.tokens.map(spelling).join("")));
    const text = [given]
      .flat()
      .map((token) => (isControlSequence(token) ? `\\${names.name(token)}` : charOf(token)));
    if (text.join("") === this.spellings.get(argument)) return AGREES;
    return argument.isLiteral ? CONFLICTS : MAY_AGREE;
  }
}
