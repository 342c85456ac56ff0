// Excel's formula language, as far as the pane and the examples use it.
import { BUILT_IN, CellError, lift, OPERATORS, toNumber } from "./built-in";

const TOKEN =
  /\s*(?:"((?:[^"]|"")*)"|(?:(?:'((?:[^']|'')+)'|([\w.]+))!)?(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3})(?![\w.(])|((?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)|([A-Z][\w.]*)|(<=|>=|<>|[-+*/^&%=<>(){},;]))/iy;
const PRECEDENCE = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];
const [LONGEST_FORMULA, LONGEST_LITERAL] = [8192, 255];

function tokensOf(formula) {
  const tokens = [];
  for (TOKEN.lastIndex = 1; formula.slice(TOKEN.lastIndex).trim();) {
    const found = TOKEN.exec(formula);
    if (!found) throw new Error(`Excel cannot read ${formula}`);
    const [, text, quoted, bare, address, number, name, symbol] = found;
    if (text?.length > LONGEST_LITERAL) throw new Error("A text in a formula has at most 255 characters.");
    const value = number ? Number(number) : text?.replaceAll('""', '"');
    tokens.push({ value, sheet: quoted?.replaceAll("''", "'") ?? bare, address, name: name?.toUpperCase(), symbol });
  }
  return tokens;
}

/**
 * Compiles a formula, or throws as Excel would refuse it. The result takes `{ read(sheet, address), call(name, args) }`
 * and gives rows of cells.
 */
export function compile(formula) {
  if (formula.length > LONGEST_FORMULA) throw new Error("A formula has at most 8,192 characters.");
  const tokens = tokensOf(formula);
  const take = (...symbols) => symbols.includes(tokens[0]?.symbol) && tokens.shift().symbol;
  const need = (found) => {
    if (!found) throw new Error(`Excel cannot read ${formula}`);
    return found;
  };
  const list = (separator, item) => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };

  function binary(level = 0) {
    if (level === PRECEDENCE.length) return unary();
    let node = binary(level + 1);
    for (let symbol; (symbol = take(...PRECEDENCE[level]));) {
      const [left, operate, right] = [node, lift(OPERATORS[symbol]), binary(level + 1)];
      node = (scope) => operate(left(scope), right(scope));
    }
    return node;
  }

  function unary() {
    const sign = take("-", "+");
    const operand = sign ? unary() : primary();
    const divisor = (sign === "-" ? -1 : 1) * (take("%") ? 100 : 1);
    return divisor === 1 ? operand : (scope) => lift((x) => toNumber(x) / divisor)(operand(scope));
  }

  function primary() {
    if (take("(")) return [binary(), need(take(")"))][0];
    if (take("{")) {
      const rows = list(";", () => list(",", () => unary()()[0][0]));
      return need(take("}")) && (() => rows);
    }
    const { value, sheet, address, name } = need(tokens.shift());
    if (value !== undefined) return () => [[value]];
    if (address) return (scope) => scope.read(sheet, address);
    need(name);
    if (!take("(")) return () => [[{ TRUE: true, FALSE: false }[name] ?? new CellError("#NAME?")]];
    const args = tokens[0]?.symbol === ")" ? [] : list(",", () => (/[,)]/.test(tokens[0]?.symbol) ? null : binary()));
    need(take(")"));
    if (!name.startsWith("RE.") && !BUILT_IN[name]) throw new Error(`The stand-in for Excel has no ${name}.`);
    return (scope) => {
      const values = args.map((arg) => arg?.(scope));
      return name.startsWith("RE.") ? scope.call(name.slice(3), values) : BUILT_IN[name](...values);
    };
  }

  const root = binary();
  need(tokens.length === 0);
  return root;
}
