// A search that a script has made, as a request that gives the same result.
import { writeNotations } from "../api/notation";
import { braceDepths } from "../expl3/tl";
import type { Request } from "./schema";
import type { LatexMachine } from "../script/machine";
import type { Search } from "../script/searches";
import type { VariableRead } from "../script/variables-read";
import { catcodeFields } from "./catcodes";
import {
  RIGHT_BRACE,
  braceStep,
  braced,
  charCodeOf,
  isControlSequence,
  stringTokens,
  type Tokens,
} from "../tex/token";

/** The protocol has no way to say this call. */
export class Inexpressible extends Error {}

const BYTES = Array.from({ length: 256 }, (_, code) => code);

/** What a peek has read, up to the end of its group and with the groups closed that it has entered. */
export function balanced(tokens: Tokens): Tokens {
  let depth = 0;
  const end = tokens.findIndex((token) => (depth += braceStep(token)) < 0);
  return end >= 0
    ? tokens.slice(0, end)
    : tokens.concat(Array<number>(braceDepths(tokens).final).fill(RIGHT_BRACE));
}

function variableFields(tex: LatexMachine, variables: readonly VariableRead[]): Partial<Request> {
  const fields: Record<string, Record<string, unknown>> = {};
  const values = new Map<string, string>();
  for (const { name, value, compilation } of variables) {
    if (value === undefined)
      throw new Inexpressible(`it reads \\${name}, which is neither a token list nor a register`);
    if ((values.get(name) ?? String(value)) !== String(value))
      throw new Inexpressible(`it reads \\${name}, which has changed since its regex was compiled`);
    values.set(name, String(value));
    const [field, entry] =
      typeof value === "number"
        ? ["int", value]
        : compilation?.variables.length === 0
          ? ["regexes", writeNotations(tex, compilation.text)]
          : ["tl", writeNotations(tex, value)];
    fields[field] = { ...fields[field], [name]: entry };
  }
  return fields;
}

/** The text of the only regex, and all that it and the replacement read. A regex variable stands for its source. */
function sourceOf(
  tex: LatexMachine,
  { regexes: [regex], variables }: Search,
): Pick<Search, "variables"> & { text: Tokens } {
  if (typeof regex !== "number") return { text: regex, variables };
  const name = tex.names.name(regex);
  const variable = variables.find((read) => read.name === name);
  if (typeof variable?.value !== "object" || variable.value[0] !== tex.cs("__regex_branch:n"))
    throw new Inexpressible("what it takes for a regex variable is none");
  const { compilation } = variable;
  if (compilation === undefined) return { text: [tex.cs("ur"), ...braced(stringTokens(name))], variables };
  return {
    text: compilation.text,
    variables: [...compilation.variables, ...variables.filter((read) => read !== variable)],
  };
}

export function requestFor(tex: LatexMachine, search: Search): Request {
  const { op, regexes, replacements } = search;
  if (op.startsWith("replace_case") && regexes.length !== replacements.length)
    throw new Inexpressible("its list of cases has an odd number of items");
  const source = op.includes("case") ? undefined : sourceOf(tex, search);
  const texts = source ? [source.text] : (regexes as Tokens[]);
  const pairs = texts.map((text, index) => ({
    regex: writeNotations(tex, text),
    replacement: replacements[index] && writeNotations(tex, replacements[index]),
  }));
  const characters = [...texts, ...replacements, search.subject]
    .flat()
    .filter((token) => !isControlSequence(token));
  const codes = new Set([...BYTES, ...characters.map(charCodeOf)]);
  return {
    ...{
      op,
      ...(source ? pairs[0] : { cases: pairs }),
      subject: writeNotations(tex, balanced(search.subject)),
    },
    ...{
      engine: tex.engine.name,
      release: tex.release,
      limits: tex.limits === "tex" ? undefined : tex.limits,
    },
    ...catcodeFields(
      tex.engine,
      [...codes].map((code) => [code, tex.catcodes.get(code)]),
    ),
    ...variableFields(tex, (source ?? search).variables),
  } as Request;
}
