// Writes all the faults of a file into its text at once, each behind a switch that `switches.ts` defines.
import ts from "typescript";

const OPERATORS: Readonly<Record<string, readonly string[]>> = {
  "<": ["<=", ">="],
  "<=": ["<", ">"],
  ">": [">=", "<="],
  ">=": [">", "<"],
  "===": ["!=="],
  "!==": ["==="],
  "+": ["-"],
  "-": ["+"],
  "*": ["/"],
  "/": ["*"],
  "%": ["*"],
  "<<": [">>"],
};

/** Swapped both ways. Unlike the operators above, these change what is evaluated or assigned. */
const OPPOSITES = new Map(
  "&& ||,+= -=,++ --,incr decr,add sub,setTrue setFalse,gsetTrue gsetFalse,min max,some every,push unshift"
    .split(",")
    .map((pair) => pair.split(" "))
    .flatMap(([a, b]) => [[a, b] as const, [b, a] as const]),
);
const DROPPED_METHODS = /^(slice|reverse|filter|concat|replace|replaceAll)$/;
/** Their first text only names a macro, a variable or a limit. The words of a breakdown are not compared either. */
const TAKES_LABEL = /^(macro|conditional|inBothForms|\w+\.create|submatchArray|\w*[hH]ardLimit\w*)$/;

/** `from` and `to` show the change. `write` puts it, behind the switch of that number, around the node's code. */
interface Fault {
  readonly from: ts.Node;
  readonly to: string;
  readonly write: (id: number, code: string) => string;
}

/** The node is evaluated, and gives another value. */
function value(node: ts.Node, to: string): Fault {
  return { from: node, to, write: (id, code) => `$pick(${id}, ${to}, ${code})` };
}

/** A part of the node is written otherwise. */
function edit(node: ts.Node, from: ts.Node, to: string): Fault {
  const [text, start] = [node.getText(), node.getStart()];
  const changed = text.slice(0, from.getStart() - start) + to + text.slice(from.end - start);
  return { from, to, write: (id, code) => `($on(${id}) ? (${changed}) : (${code}))` };
}

function swapped(node: ts.Node, part: ts.Node): Fault[] {
  const opposite = OPPOSITES.get(part.getText());
  return opposite === undefined ? [] : [edit(node, part, opposite)];
}

function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(node)) return false;
  if (ts.isBinaryExpression(node) && /^([<>]=?|[=!]==)$/.test(node.operatorToken.getText())) return true;
  if (ts.isParenthesizedExpression(parent) && !ts.isBinaryExpression(node)) return false;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent))
    return parent.expression === node;
  return (
    ts.isBinaryExpression(parent) &&
    ts.isExpression(node) &&
    /^(&&|\|\|)$/.test(parent.operatorToken.getText())
  );
}

function isKey(node: ts.Node): boolean {
  return ts.isPropertyAssignment(node.parent) && node.parent.name === node;
}

function isLabel(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.name.getText().startsWith("TOO_MANY_");
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const callee = parent.expression.getText();
  if (callee === "Derailment") return true;
  return (
    TAKES_LABEL.test(callee) &&
    parent.arguments?.find((each) => each.getText() !== "this" && each.getText() !== "r") === node
  );
}

/** A function must keep the `return` that it ends with. */
function isDroppable(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return !/^(super|macro)\(/.test(node.getText());
  if (ts.isReturnStatement(node)) return !ts.isFunctionLike(node.parent.parent);
  return ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

function expressionFaults(node: ts.Node): Fault[] {
  if (ts.isNumericLiteral(node)) return [1, -1].map((step) => value(node, String(Number(node.text) + step)));
  if (node.kind === ts.SyntaxKind.TrueKeyword) return [value(node, "false")];
  if (node.kind === ts.SyntaxKind.FalseKeyword) return [value(node, "true")];
  if (ts.isStringLiteral(node) && node.text.length === 1 && !isKey(node)) {
    const neighbours = [1, -1].map((step) => String.fromCharCode(node.text.charCodeAt(0) + step));
    return neighbours.map((char) =>
      value(
        node,
        JSON.stringify(char).replace(
          /[^ -~]/,
          (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, "0")}`,
        ),
      ),
    );
  }
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
    return isKey(node) ? [] : [value(node, node.getText() === '""' ? '"?"' : '""')];
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 0 ? [value(node, "[]")] : [];
  if (ts.isBinaryExpression(node)) return swapped(node, node.operatorToken);
  if (ts.isPostfixUnaryExpression(node)) return swapped(node, node.getChildAt(1));
  if (ts.isPrefixUnaryExpression(node)) {
    const operator = node.getChildAt(0);
    return /^[!-]$/.test(operator.getText()) ? [edit(node, operator, "")] : swapped(node, operator);
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];
  const { expression: receiver, name } = node.expression;
  return DROPPED_METHODS.test(name.text) ? [edit(node, node, receiver.getText())] : swapped(node, name);
}

function faultsOf(node: ts.Node): Fault[] {
  if (isDroppable(node))
    return [{ from: node, to: "", write: (id, code) => `{ if (!$on(${id})) { ${code} } }` }];
  const isWholeBody =
    ts.isArrowFunction(node.parent) && node.parent.body === node && ts.isCallExpression(node);
  return [
    ...expressionFaults(node),
    ...(isCondition(node) ? [value(node, "true"), value(node, "false")] : []),
    ...(isWholeBody ? [edit(node, node, "undefined")] : []),
  ];
}

/** The function, constant or member of a class that the node is in. */
function declarationOf(node: ts.Node): string {
  const isTop = (each: ts.Node): boolean =>
    ts.isSourceFile(each.parent) || ts.isClassDeclaration(each.parent);
  const top = ts.findAncestor(node, isTop) as ts.Node;
  const named = ts.isVariableStatement(top)
    ? top.declarationList.declarations[0]
    : (top as ts.NamedDeclaration);
  return named.name?.getText() ?? /__regex_[^"`]*/.exec(top.getText())?.[0] ?? "top";
}

/** The line of the change, in which it stands as «before → after». Line numbers would not last. */
function describe({ from, to }: Omit<Fault, "write">): string {
  const { text } = from.getSourceFile();
  const [first, ...more] = from.getText().split("\n");
  const before = text.slice(text.lastIndexOf("\n", from.getStart()) + 1, from.getStart()).trimStart();
  const after = more.length > 0 ? "" : text.slice(from.end, text.indexOf("\n", from.end));
  return `${declarationOf(from)}: ${before}«${first}${more.length > 0 ? "…" : ""} → ${to.split("\n")[0]}»${after}`;
}

/** The text with its faults. `register` is given the description of each, and gives it a number. */
export function seed(text: string, register: (description: string) => number): string {
  const file = ts.createSourceFile("port.ts", text, ts.ScriptTarget.Latest, true);

  function withChildren(node: ts.Node): string {
    let [code, end] = ["", node.getStart()];
    node.forEachChild((child) => {
      code += text.slice(end, child.getStart()) + write(child);
      end = child.end;
    });
    return code + text.slice(end, node.end);
  }

  /** The operands are evaluated once, so that the switch can tell whether the other operator makes a difference. */
  function withOperators({ left, operatorToken: from, right }: ts.BinaryExpression): string {
    const result = OPERATORS[from.getText()].reduce(
      (code, to) => `$pick(${register(describe({ from, to }))}, $a ${to} $b, ${code})`,
      `$a ${from.getText()} $b`,
    );
    return `(($a, $b) => ${result})(${write(left)}, ${write(right)})`;
  }

  function write(node: ts.Node): string {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || isLabel(node)) return node.getText();
    const hasOperator = ts.isBinaryExpression(node) && node.operatorToken.getText() in OPERATORS;
    return faultsOf(node).reduce(
      (code, fault) => fault.write(register(describe(fault)), code),
      hasOperator ? withOperators(node) : withChildren(node),
    );
  }

  return withChildren(file);
}

/** The text with each round of a loop counted, since a mutant can send the layers around the port into endless ones. */
export function guardLoops(text: string): string {
  const insertions: [position: number, code: string][] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIterationStatement(node, false))
      insertions.push([node.statement.getStart(), "{ $burn(); "], [node.statement.end, " }"]);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("layer.ts", text, ts.ScriptTarget.Latest, true));
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((code, [position, inserted]) => code.slice(0, position) + inserted + code.slice(position), text);
}
