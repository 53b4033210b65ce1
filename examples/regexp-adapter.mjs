// A small l3regex on JavaScript's RegExp, which follows the files of conformance/rules in their order.
//
//   l3regex verify --against 'node regexp-adapter.mjs'
//
// Each token of the subject becomes a character of its own, which tells its position. Each test of one token
// becomes the class of the positions that pass it. RegExp does the rest.
import console from "node:console";
import process from "node:process";
import { createInterface } from "node:readline";

class Unsupported extends Error {}

function lacks(what) {
  throw new Unsupported(what);
}

// Texts. A token is a string such as "L:a" or "C:emph".

const CATEGORIES = {
  "{": "B",
  "}": "E",
  $: "M",
  "&": "T",
  "#": "P",
  "^": "U",
  _: "D",
  " ": "S",
  "\t": "S",
  "~": "A",
};

function characterToken(char) {
  if (char > "~" || "\0\f".includes(char)) lacks("characters that LaTeX makes active or invalid");
  if (char < " " && !"\t\n\r".includes(char)) return `A:${char}`;
  return `${CATEGORIES[char] ?? (/[a-z]/i.test(char) ? "L" : "O")}:${char}`;
}

function tokenize(text) {
  if (Array.isArray(text)) return text;
  if (text.str !== undefined) return [...text.str].map((char) => (char === " " ? "S: " : `O:${char}`));
  if (typeof text !== "string" || /(?<!\\)(\\\\)*%|\^\^|[^ -~]/.test(text)) lacks("tex-notation, regimes");
  return Array.from(text.matchAll(/\\([a-z]+| ) *|\\(.)|( ) *|./gi), ([char, word, symbol, space]) =>
    (word ?? symbol) ? `C:${word ?? symbol}` : characterToken(space ?? char),
  );
}

const CONTROLS = { a: "\x07", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** A regex or replacement as a list: "=a" is a plain character, "\\d" an escaped letter or digit, "*" an operator. */
function lex(text) {
  const printed = tokenize(text).map(([category, , ...name]) =>
    category === "C"
      ? `\\${name.join("")}${/^[^a-z]$/i.test(name.join("")) ? "" : " "}`
      : name[0].repeat(category === "P" ? 2 : 1),
  );
  const pieces = printed
    .join("")
    .matchAll(/\\x *(?:\{([\da-f A-F]*)\}|(?![ {])([\da-fA-F]{0,2}))|\\(.?)|[^ ]/gs);
  return Array.from(pieces, ([char, long, short, escaped]) => {
    const hex = long ?? short;
    const code = parseInt(`0${hex}`.replaceAll(" ", ""), 16);
    if (escaped === "" || escaped === "x" || (hex !== undefined && code > 127)) lacks("messages, non-ascii");
    if (hex !== undefined) return `=${String.fromCharCode(code)}`;
    if (escaped in CONTROLS) return `=${CONTROLS[escaped]}`;
    if (escaped !== undefined) return /[a-z\d]/i.test(escaped) ? `\\${escaped}` : `=${escaped}`;
    return /[a-z\d]|[^!-~]/i.test(char) ? `=${char}` : char;
  });
}

// Regexes.

const TYPES = { d: /\d/, h: /[ \t]/, s: /[ \t\n\f\r]/, v: /[\n-\r]/, w: /\w/ };
const POSIX = {
  ...{ alnum: /[a-z\d]/i, alpha: /[a-z]/i, ascii: /[^\x80-\xff]/, blank: TYPES.h, cntrl: /[^ -~]/ },
  ...{ digit: /\d/, graph: /[!-~]/, lower: /[a-z]/, print: /[ -~]/, punct: /[!-/:-@[-`{-~]/ },
  ...{ space: /[ \t-\r]/, upper: /[A-Z]/, word: /\w/, xdigit: /[\da-f]/i },
};

const character = (test) => (token) => token[0] !== "C" && test(token.slice(2));
const among = (pattern) => character((char) => pattern.test(char));
const not = (test) => (token) => !test(token);
const otherCase = (char) => (/[a-z]/.test(char) ? char.toUpperCase() : char.toLowerCase());
const position = (index) => String.fromCharCode(0x100 + index);

/** Translates pieces, up to the end or to a right brace in a name, for one subject and one start of the search. */
function translate(pieces, subject, start, isName = false) {
  const accept = (piece) => pieces[0] === piece && pieces.shift();
  const expect = (piece) => accept(piece) || lacks("messages");
  const classOf = (test) =>
    `[${subject.map((token, index) => (test(token) ? position(index) : "")).join("")}]`;
  const word = classOf(among(TYPES.w));
  const boundary = `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
  const assertions = {
    ...{ "^": "^", "\\A": "^", $: "$", "\\Z": "$", "\\z": "$", "\\G": `(?<=^.{${start}})` },
    ...{ "\\b": boundary, "\\B": `(?!${boundary})` },
  };
  /** For each group of the RegExp, the submatch that it sets, or "K". */
  const captures = [];
  let groups = 0;

  function range(first, last, { caseless }) {
    const covers = (char) => first <= char && char <= last;
    return character((char) => covers(char) || (caseless && covers(otherCase(char))));
  }

  function single(piece, scope) {
    if (piece === undefined || /^\\[AbBGKZzuc]/.test(piece)) lacks("messages, variables");
    const type = piece[0] === "\\" && TYPES[piece[1].toLowerCase()];
    if (type) return piece[1] in TYPES ? among(type) : not(among(type));
    return piece === "\\N" ? not(among(/\n/)) : range(piece.at(-1), piece.at(-1), scope);
  }

  function member(scope) {
    if (pieces[0] === "\\c") lacks("\\c in a class");
    const piece = pieces.shift();
    if (piece === "[" && accept(":")) {
      const isNegated = accept("^");
      let name = "";
      while (pieces[0]?.[0] === "=") name += pieces.shift()[1];
      const test = among((expect(":") && expect("]") && POSIX[name]) || lacks("messages"));
      return isNegated ? not(test) : test;
    }
    if (piece === "[" && [".", "="].includes(pieces[0])) lacks("messages");
    const test = single(piece, scope);
    if (/^\\[dhsvwDHSVWN]/.test(piece) || !accept("-")) return test;
    const last = pieces.shift() ?? "]";
    if (/^(\\.|\])$/.test(last) || last.at(-1) < piece.at(-1)) lacks("messages");
    if (scope.isUnderTest) lacks("latex-bugs");
    return range(piece.at(-1), last.at(-1), scope);
  }

  function bracketed(scope) {
    const isNegated = accept("^");
    const members = [member(scope)];
    while (!accept("]")) members.push(member(scope));
    const test = (token) => members.some((each) => each(token));
    return isNegated ? not(test) : test;
  }

  function categories() {
    const letter = () => /^=([CBEMTPUDSLOA])$/.exec(pieces.shift())?.[1] ?? lacks("messages");
    if (!accept("[")) {
      if (pieces[0] === "=C" && ![".", "("].includes(pieces[1])) lacks("messages");
      const only = letter();
      return (token) => token[0] === only;
    }
    const isNegated = Boolean(accept("^"));
    let letters = "";
    while (!accept("]")) letters += letter();
    return (token) => letters.includes(token[0]) !== isNegated;
  }

  function name() {
    const inner = [...pieces];
    translate(pieces, [], 0, true);
    if (inner.slice(0, inner.length - pieces.length).includes("= ")) lacks("latex-bugs");
    return (token) => {
      const chars = tokenize({ str: token.slice(2) || "csname\\endcsname" });
      const { source } = translate([...inner], chars, 0, true);
      return token[0] === "C" && new RegExp(`^(?:${source})$`).test(encode(chars));
    };
  }

  function quantifier() {
    const digits = () => (/^=\d/.test(pieces[0]) ? pieces.shift()[1] + digits() : "");
    let text = accept("*") || accept("+") || accept("?") || "";
    if (!text && accept("{")) {
      const [min, comma, max] = [digits(), accept(",") || "", digits()];
      if (min === "" || min > 1000 || (max !== "" && Number(max) < min)) lacks("messages, breakdowns");
      text = `{${min}${comma}${max}${expect("}")}`;
    }
    return text && accept("?") ? `${text}?` : text;
  }

  function group(scope) {
    const kind = accept("?") ? accept(":") || expect("|") : "";
    const opening = kind === "" ? (captures.push(++groups), "(") : "(?:";
    const before = captures.length;
    const body = alternatives({ ...scope }, kind === "|");
    expect(")");
    const repeat = quantifier();
    // RegExp refuses an empty round, and clears the inner groups in each round. LaTeX does neither.
    if (repeat && (body.mayBeEmpty || (repeat[0] !== "?" && captures.length > before)))
      lacks("repeated-groups");
    return {
      source: `${opening}${body.source})${repeat}`,
      mayBeEmpty: body.mayBeEmpty || isOptional(repeat),
    };
  }

  function element(scope) {
    const empty = (source) => ({ source, mayBeEmpty: true });
    if (pieces[0] in assertions) return empty(assertions[pieces.shift()]);
    if (!isName && accept("\\K")) return (captures.push("K"), empty("()"));
    const option = /^\(\?(-?)=i\)/.exec(pieces.slice(0, 5).join(""));
    if (option && pieces[0] === "(") {
      scope.caseless = option[1] === "";
      pieces.splice(0, scope.caseless ? 4 : 5);
      return empty("");
    }
    let { category } = scope;
    let test;
    if (!isName && accept("\\c")) {
      if (accept("{")) test = name();
      else category = categories();
    }
    const isUnderTest = category !== undefined;
    if (!test && accept("(")) return group({ ...scope, category, isUnderTest });
    if (!test && (["|", ")"].includes(pieces[0]) || (isName && pieces[0] === "{"))) lacks("messages");
    test ??= accept(".") ? () => true : accept("[") ? bracketed(scope) : single(pieces.shift(), scope);
    const repeat = quantifier();
    const source = classOf((token) => test(token) && (!isUnderTest || category(token)));
    return { source: source + repeat, mayBeEmpty: isOptional(repeat) };
  }

  function alternatives(scope, resets) {
    const first = groups;
    const branches = [];
    let most = groups;
    do {
      if (resets) groups = first;
      const elements = [];
      while (![undefined, "|", ")", isName && "}"].includes(pieces[0])) elements.push(element(scope));
      branches.push(elements);
      most = Math.max(most, groups);
    } while (accept("|"));
    groups = most;
    return {
      source: branches.map((elements) => elements.map(({ source }) => source).join("")).join("|"),
      mayBeEmpty: branches.some((elements) => elements.every(({ mayBeEmpty }) => mayBeEmpty)),
    };
  }

  const { source } = alternatives({ caseless: false }, false);
  if (isName) expect("}");
  else if (pieces.length > 0) lacks("messages");
  return { source, captures, groups };
}

function isOptional(repeat) {
  return /^([*?]|\{0+\D)/.test(repeat);
}

function encode(tokens) {
  return tokens.map((_, index) => position(index)).join("");
}

/** The matches, each as the spans of its submatches and the place where its search started. */
function search(pieces, subject, most) {
  const matches = [];
  for (let start = 0, wasEmpty = false; matches.length < most;) {
    const { source, captures, groups } = translate([...pieces], subject, start);
    const regExp = new RegExp(`(?:${source})${wasEmpty ? `(?<!^.{${start}})` : ""}`, "dg");
    regExp.lastIndex = start;
    const found = regExp.exec(encode(subject));
    if (found === null) break;
    const [[from, to], ...captured] = found.indices;
    const spans = [[from, to], ...Array(groups).fill([0, 0])];
    for (const [index, span] of captured.entries()) {
      if (span && captures[index] === "K") spans[0][0] = span[0];
      else if (span) spans[captures[index]] = span;
    }
    if (from === to && captures.includes("K")) lacks("latex-bugs");
    matches.push({ start, spans });
    [start, wasEmpty] = [to, spans[0][0] === to];
  }
  return matches;
}

// Results.

/** Each part is a token or the number of a submatch. */
function replacementParts(pieces, groups) {
  const parts = [];
  while (pieces.length > 0) {
    const piece = pieces.shift();
    let number = /^\\(\d)/.exec(piece)?.[1];
    if (piece === "\\g") {
      const braced = pieces.splice(0, pieces.indexOf("}") + 1).join("");
      number = /^\{(=\d)+\}$/.test(braced) ? braced.replace(/\D/g, "") : lacks("messages");
    }
    if (piece === "\\c" || piece === "\\u") lacks("replacement-catcodes, replacement-names, variables");
    if (number > groups) lacks("messages");
    parts.push(number === undefined ? characterToken(piece.at(-1)) : Number(number));
  }
  return parts;
}

function balanced(tokens) {
  let depth = 0;
  for (const [category] of tokens) if ((depth += { B: 1, E: -1 }[category] ?? 0) < 0) break;
  return depth === 0 ? tokens : lacks("brace-repair");
}

function answer(request) {
  const { op, release = "2024-01-04", regime = "document" } = request;
  if (!/^(match|count|split|(extract|replace)_(once|all))$/.test(op)) lacks(`the op ${op}`);
  if (release !== "2024-01-04" || regime !== "document") lacks("other releases, regimes");
  const known = ["id", "note", "op", "release", "regime", "engine", "regex", "replacement", "subject"];
  for (const field in request) if (!known.includes(field)) lacks(`the field ${field}`);
  if (/[^ -\x7f]/.test(JSON.stringify([request.regex, request.replacement, request.subject])))
    lacks("non-ascii");

  const [pieces, subject] = [lex(request.regex), tokenize(request.subject)];
  const matches = search(pieces, subject, /match|once/.test(op) ? 1 : Infinity);
  const matched = matches.length > 0;
  const end = matches.at(-1)?.spans[0][1] ?? 0;
  const itemsOf = (spans) => spans.map((span) => balanced(subject.slice(...span)));
  if (op === "match") return { matched };
  if (op === "count") return { count: matches.length };
  if (op.startsWith("extract")) return { matched, items: itemsOf(matches.flatMap(({ spans }) => spans)) };
  if (op === "split") {
    const cuts = matches.filter(({ start, spans }) => start < spans[0][1]);
    const spans = cuts.flatMap(({ start, spans: [[from], ...groups] }) => [[start, from], ...groups]);
    const endsEmpty = matches.at(-1)?.spans[0][0] === subject.length;
    return { matched, items: itemsOf(endsEmpty ? spans : [...spans, [end]]) };
  }
  const parts = replacementParts(lex(request.replacement), translate([...pieces], [], 0).groups);
  const tokens = matches.flatMap(({ start, spans }) => [
    ...subject.slice(start, spans[0][0]),
    ...parts.flatMap((part) => (typeof part === "number" ? subject.slice(...spans[part]) : part)),
  ]);
  return { matched, tokens: balanced([...tokens, ...subject.slice(end)]) };
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  try {
    console.log(JSON.stringify({ id: request.id, ...answer(request), messages: [] }));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    console.log(JSON.stringify({ id: request.id, unsupported: error.message }));
  }
}
