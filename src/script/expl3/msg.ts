import { macro } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { lineNumber } from "../../tex/run/job";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { braced, type Token, type Tokens } from "../../tex/token";
import { codingError, exists } from "../../expl3/checks";
import { heading } from "../../expl3/msg-format";
import { msgExpandableError } from "../../expl3/msg";
import { command, constant, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { makeMacro } from "./cs";
import { expandForWrapping } from "./iow";
import { CLASSES, originOf, printInClass, redirectionName } from "./msg-print";
import { toStr } from "./str";
import { expandArgument } from "./variants";
import { propStart } from "../../expl3/kernel-variables";

const SIGNATURES = ["nn", "nnn", "nnnn", "nnnnn", "nnnnnn"] as const;
const ARGUMENTS = 4;
const WAY_OUT = "\n\nTry typing <return> to proceed.\nIf that doesn't work, type X <return> to quit.";

/** A message's module and name. Both are expanded, as in a `c` argument. */
function identify(tex: Expl3Interpreter, ...parts: Tokens[]): string[] {
  return parts.map((part) => detokenize(tex, expandArgument(tex, "e", part, tex.cs("msg_new:nnn"))));
}

function textMacro(
  tex: Expl3Interpreter,
  id: readonly string[],
  kind: "text" | "extra text" = "text",
): Token {
  return tex.cs(`msg ${kind} > ${id.join("/")}`);
}

function defineMessage(
  tex: Expl3Interpreter,
  scope: string,
  id: string[],
  text: Tokens,
  help: Tokens = [],
): void {
  if (scope === "new" && exists(tex, textMacro(tex, id))) {
    const [module, name] = id;
    const why = `LaTeX was asked to define a new message called '${name}'\nby the module '${module}': this message already exists.`;
    codingError(
      tex,
      "msg/already-defined",
      `Message '${name}' for module '${module}' already defined.`,
      why + WAY_OUT,
    );
  }
  const [textName, helpName] = [textMacro(tex, id), textMacro(tex, id, "extra text")];
  const define = (name: Token, body: Tokens): ReturnType<typeof makeMacro> =>
    makeMacro(tex, name, undelimitedParameters(ARGUMENTS), body);
  tex.meanings.set(textName, define(textName, text), scope !== "set");
  tex.meanings.set(helpName, help.length > 0 ? define(helpName, help) : undefined, scope !== "set");
}

/** The texts of a user's message, or `undefined` after an error. */
function worded(
  tex: Expl3Interpreter,
  [first, second, ...args]: Tokens[],
  expand = expandForWrapping,
): { name: string; text: string; help?: string } | undefined {
  const id = identify(tex, first, second);
  const strings = Array.from({ length: ARGUMENTS }, (_, index) =>
    braced(toStr(tex, args[index] ?? [])),
  ).flat();
  const [text, help] = [textMacro(tex, id), textMacro(tex, id, "extra text")].map((name) =>
    exists(tex, name) ? expand(tex, [name, ...strings]) : undefined,
  );
  if (text !== undefined) return { name: id.join("/"), text, help };
  const [module, name] = id;
  const why = `LaTeX was asked to display a message called '${name}'\nby the module '${module}': this message does not exist.`;
  codingError(tex, "msg/unknown", `Unknown message '${name}' for module '${module}'.`, why + WAY_OUT);
  return undefined;
}

function redirect(tex: Expl3Interpreter, from: Tokens, path: Tokens[], to: Tokens): void {
  const name = redirectionName(detokenize(tex, from), identify(tex, ...path).join("/"));
  tex.meanings.set(tex.cs(name), macro(to));
}

function showItem(tex: Expl3Interpreter, ...items: Tokens[]): string {
  return `\n>  ${items.map((item) => detokenize(tex, item)).join("  =>  ")}`;
}

export function msgBindings(): readonly Expl3Binding[] {
  return [
    ...["new", "set", "gset"].flatMap((scope) => [
      command(`msg_${scope}:nnn`, (tex, module, name, text) =>
        defineMessage(tex, scope, identify(tex, module, name), text),
      ),
      command(`msg_${scope}:nnnn`, (tex, module, name, text, help) =>
        defineMessage(tex, scope, identify(tex, module, name), text, help),
      ),
    ]),
    ...predicate("msg_if_exist:nn", (tex, module, name) =>
      exists(tex, textMacro(tex, identify(tex, module, name))),
    ),
    ...SIGNATURES.flatMap((signature) => [
      ...CLASSES.map((messageClass) =>
        command(`msg_${messageClass}:${signature}`, (tex, ...args) => {
          const message = worded(tex, args);
          if (message) printInClass(tex, messageClass, message);
        }),
      ),
      expandable(`msg_expandable_error:${signature}`, (tex, ...args) => {
        const message = worded(tex, args, (_, text) =>
          detokenize(tex, expandArgument(tex, "o", text, text[0])),
        );
        if (message) msgExpandableError(tex, message);
      }),
    ]),
    command("msg_redirect_name:nnn", (tex, module, name, to) => redirect(tex, [], [module, name], to)),
    command("msg_redirect_module:nnn", (tex, module, from, to) => redirect(tex, from, [module], to)),
    command("msg_redirect_class:nn", (tex, from, to) => redirect(tex, from, [], to)),
    ...(["name", "type"] as const).flatMap((part) => [
      constant(`g_msg_module_${part}_prop`, propStart),
      expandable(`msg_module_${part}:n`, (tex, module) => originOf(tex, detokenize(tex, module))[part]),
    ]),
    ...["Error", "Warning", "Info"].map((label) =>
      expandable(`msg_${label.toLowerCase()}_text:n`, (tex, module) =>
        heading(originOf(tex, detokenize(tex, module)), label),
      ),
    ),
    ...["Fatal", "Critical"].map((severity) =>
      expandable(
        `msg_${severity.toLowerCase()}_text:n`,
        (tex, module) => `${severity} ${heading(originOf(tex, detokenize(tex, module)), "Error")}`,
      ),
    ),
    expandable(
      "msg_see_documentation_text:n",
      (tex, module) =>
        `See the ${originOf(tex, detokenize(tex, module)).name} documentation for further information.`,
    ),
    expandable("msg_line_number:", lineNumber),
    expandable("msg_line_context:", (tex) => `on line ${lineNumber(tex)}`),
    expandable("msg_show_item:n", (tex, item) => showItem(tex, braced(item))),
    expandable("msg_show_item:nn", (tex, key, value) => showItem(tex, braced(key), braced(value))),
    expandable("msg_show_item_unbraced:n", showItem),
    expandable("msg_show_item_unbraced:nn", showItem),
  ];
}
