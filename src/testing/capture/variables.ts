// The variables that calls read, as fields of requests.
import type { ProtocolMessage, Request } from "../../protocol/schema";
import type { Entry, Place } from "./log";

/** The protocol has no way to say this call. */
export class Inexpressible extends Error {}

export interface Variable {
  /** How it is read: by `\u`, by `\ur`, `alone` as a case, or `compiled` as the regex of an N variant. */
  readonly role: string;
  readonly name: string;
  readonly kind: "macro" | "register" | "opaque" | "undefined";
  /** A macro's `\meaning`, which tells compiled regexes apart. */
  readonly meaning: string;
  readonly tokens: string[];
}

/** What `\regex_set:Nn` or its like was given, and what it read and reported. */
export interface Definition {
  readonly regex: string[];
  readonly variables: readonly Variable[];
  readonly messages: readonly ProtocolMessage[];
  readonly place?: Place;
  /** Counts towards the first search that uses it. */
  seconds: number;
}

export type VariableFields = Pick<Request, "tl" | "int" | "regexes">;

const ROLES = ["u", "ur", "alone", "compiled"];
const OLD_SUFFIX = "-then";

export function isRegex({ meaning }: Variable): boolean {
  return meaning.startsWith("macro:->\\__regex_branch:n ");
}

export class Variables {
  /** By the meaning that they gave, so that copies are known, and also by that with the variable's name. */
  private readonly definitions = new Map<string, Definition>();
  /** The listener does not repeat a macro that is as it was. */
  private readonly lastMacros = new Map<string, Variable>();

  define({ name, meaning }: Variable, definition: Definition): void {
    this.definitions.set(meaning, definition).set(`${name} ${meaning}`, definition);
  }

  /** Several texts may compile to the same: the variable's own comes first. */
  definitionOf({ name, meaning }: Variable): Definition | undefined {
    return this.definitions.get(`${name} ${meaning}`) ?? this.definitions.get(meaning);
  }

  /** The variables among the entries of a call. It must see every call, in order. */
  read(entries: readonly Entry[]): Variable[] {
    return entries.flatMap(({ tag: role, tokens: [token] }, index): Variable[] => {
      if (!ROLES.includes(role) || token === undefined) return [];
      const [name, next, afterNext] = [token.slice(2), entries[index + 1], entries[index + 2]];
      const key = `${role} ${name}`;
      if (next?.tag === "register" || next?.tag === "opaque" || next?.tag === "undefined")
        return [{ role, name, kind: next.tag, meaning: "", tokens: next.tokens }];
      if (next?.tag === "meaning") {
        const tokens = afterNext?.tag === "value" ? afterNext.tokens : [];
        this.lastMacros.set(key, { role, name, kind: "macro", meaning: next.value, tokens });
      }
      const macro = this.lastMacros.get(key);
      return macro === undefined ? [] : [macro];
    });
  }

  fieldsOf(variables: readonly Variable[]): VariableFields {
    const tables = {
      tl: new Map<string, unknown>(),
      int: new Map<string, unknown>(),
      regexes: new Map<string, unknown>(),
    };
    for (const variable of variables) {
      const { role, name, kind, tokens } = variable;
      if (kind === "undefined") continue;
      if (kind === "opaque")
        throw new Inexpressible(`it reads \\${name}, which is neither a token list nor a register`);
      if (role === "ur" && !isRegex(variable))
        throw new Inexpressible(`\\ur expands \\${name}, which is not itself a regex variable`);
      const digits = tokens.map((token) => (token[0] === "O" ? token.slice(2) : "?")).join("");
      const definition = this.definitionOf(variable);
      if (kind === "register" && /^(0|-?[1-9]\d{0,8})$/.test(digits)) tables.int.set(name, Number(digits));
      else if (definition?.variables.length === 0 && definition.messages.length === 0)
        tables.regexes.set(name, definition.regex);
      else tables.tl.set(name, tokens);
    }
    const filled = Object.entries(tables).filter(([, table]) => table.size > 0);
    return Object.fromEntries(filled.map(([field, table]) => [field, Object.fromEntries(table)]));
  }
}

/** As l3regex reads a text, which is without its spaces. */
export function spelling(tokens: readonly string[]): string {
  return tokens.map((token) => (token[0] === "C" ? "\\" : "") + token.slice(2).trim()).join("");
}

/**
 * A definition may have read a variable that has changed by the time of the search. A request has one value for a
 * name, so the old value gets a new name.
 */
export function withOwnNames(definition: Definition, later: readonly Variable[]): Definition {
  const valueOf = ({ kind, tokens }: Variable): string => JSON.stringify([kind, tokens]);
  const hasChanged = (old: Variable): boolean =>
    later.some((now) => now.name === old.name && valueOf(now) !== valueOf(old));
  const changed = definition.variables.filter(hasChanged).map(({ name }) => name);
  if (changed.length === 0) return definition;
  let [text, renamed] = ["", 0];
  const regex = definition.regex.flatMap((token) => {
    const endsName = token.slice(2) === "}" && changed.includes(/\\ur?\{([^{}]*)$/.exec(text)?.[1] ?? "");
    text += spelling([token]);
    renamed += Number(endsName);
    return endsName ? [...Array.from(OLD_SUFFIX, (char) => `O:${char}`), token] : [token];
  });
  if (renamed !== changed.length)
    throw new Inexpressible("it reads a variable that has changed since its regex was compiled");
  const variables = definition.variables.map((each) =>
    hasChanged(each) ? { ...each, name: each.name + OLD_SUFFIX } : each,
  );
  return { ...definition, regex, variables };
}
