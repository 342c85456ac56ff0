// The little of Excel's formula language that the examples and the manual use. Anything else is an error, never a guess.
const TOKEN = /[A-Z][A-Z0-9_.]*\(|"(?:[^"]|"")*"|\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?|[\d.]+(?:e[+-]?\d+)?%?|\S/g;

/** From the loosest binding to the tightest. */
const OPERATORS = [
  { ">": (a, b) => a > b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
];

function number(value) {
  if (Number.isFinite(value)) return value;
  throw new Error(`${JSON.stringify(value)} is not a number`);
}

const numbersIn = (range) => range.flat().filter((value) => typeof value === "number");
const sum = (range) => numbersIn(range).reduce((total, value) => total + value, 0);

/** Arguments come as functions, so that IF calculates only the branch that it takes. */
const strict =
  (compute) =>
  (...args) =>
    compute(...args.map((arg) => arg()));

const BUILT_IN = {
  AVERAGE: strict((range) => sum(range) / numbersIn(range).length),
  COUNT: strict((range) => numbersIn(range).length),
  EXP: strict((value) => Math.exp(number(value))),
  IF: (test, yes, no) => (test() ? yes() : no()),
  INDEX: strict((range, position) => range.flat()[position - 1]),
  INT: strict((value) => Math.floor(number(value))),
  ISNUMBER: strict((value) => typeof value === "number"),
  LN: strict((value) => Math.log(number(value))),
  MATCH: strict((value, range, type) => (type === 0 && range.flat().indexOf(value) + 1) || NaN),
  MIN: strict((range) => Math.min(...numbersIn(range))),
  SUM: strict(sum),
};

/**
 * The value of a formula: one cell, or rows of them.
 * @param RE The worksheet functions.
 * @param lookUp Gives the value of an address such as B2, or the rows of one such as B2:C9.
 */
function calculateFormula(formula, RE, lookUp) {
  const tokens = formula.slice(1).match(TOKEN);
  const close = () => {
    if (tokens.shift() !== ")") throw new Error("A bracket is not closed");
  };

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let term = expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      const [left, apply, right] = [term, OPERATORS[level][tokens.shift()], expression(level + 1)];
      term = () => apply(number(left()), number(right()));
    }
    return term;
  }

  function operand() {
    const token = tokens.shift();
    if (token === "-") {
      const term = operand();
      return () => -number(term());
    }
    if (token === "(") {
      const term = expression();
      close();
      return term;
    }
    if (token === "{") return array();
    if (token.startsWith('"')) return () => token.slice(1, -1).replaceAll('""', '"');
    if (token.endsWith("(")) return call(token.slice(0, -1));
    if (/^[\d.]/.test(token)) return () => Number(token.replace("%", "e-2"));
    if (/\d$/.test(token)) return () => lookUp(token.replaceAll("$", ""));
    throw new Error(`${token} is not supported`);
  }

  function array() {
    const rows = [[operand()()]];
    for (let mark; (mark = tokens.shift()) !== "}"; rows.at(-1).push(operand()())) if (mark === ";") rows.push([]);
    return () => rows;
  }

  function call(name) {
    const compute = name.startsWith("RE.") ? RE[name.slice(3)] && strict(RE[name.slice(3)]) : BUILT_IN[name];
    if (!compute) throw new Error(`${name} is not supported`);
    const args = [];
    do args.push([",", ")"].includes(tokens[0]) ? () => null : expression());
    while (tokens[0] === "," && tokens.shift());
    close();
    return () => compute(...args);
  }

  const whole = expression();
  if (tokens.length > 0) throw new Error(`${tokens[0]} is not supported`);
  return whole();
}

/** The formula as a file holds it, in which RE.NAME is _xldudf_RE_NAME. A bare RE.NAME would open as #NAME?. */
function storedFormula(formula) {
  return formula.slice(1).replace(TOKEN, (token) => token.replace(/^RE\./, "_xldudf_RE_"));
}

module.exports = { calculateFormula, storedFormula };
