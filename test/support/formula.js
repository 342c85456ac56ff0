import { RE } from "../../src";

const TOKEN = /RE\.\w+\(|"(?:[^"]|"")*"|\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?|-?[\d.]+(?:e[+-]?\d+)?%?|\S/g;

/** Calculates a worksheet formula made of our functions, constants and arrays. `lookUp` gives the value of a reference. */
export function runFormula(formula, lookUp) {
  const tokens = formula.slice(1).match(TOKEN);
  const list = (...ends) => {
    const items = [];
    do items.push([",", ...ends].includes(tokens[0]) ? null : value());
    while (tokens[0] === "," && tokens.shift());
    return items;
  };
  const value = () => {
    const token = tokens.shift();
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    if (/^-?[\d.]/.test(token)) return token.endsWith("%") ? Number(`${token.slice(0, -1)}e-2`) : Number(token);
    if (token === "{") {
      const rows = [];
      do rows.push(list(";", "}"));
      while (tokens.shift() === ";");
      return rows;
    }
    if (!token.startsWith("RE.")) return lookUp(token.replaceAll("$", ""));
    const args = list(")");
    if (tokens.shift() !== ")") throw new Error(`Cannot read ${formula}`);
    return RE[token.slice(3, -1)](...args);
  };
  const result = value();
  if (tokens.length > 0) throw new Error(`Cannot read ${formula}`);
  return result;
}
