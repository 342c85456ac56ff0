// The function reference: Markdown for docs/functions.md, and the same as the page that each helpUrl opens.
const { marked } = require("marked");

const MOST_ROWS = 16;
const MOST_COLUMNS = 8;

const escaped = (text) => text.replace(/[\\|*<[]/g, "\\$&");
const tableRow = (cells) => `| ${cells.join(" | ")} |`;
const table = (header, rows) => [header, header.map(() => "---"), ...rows].map(tableRow).join("\n");

/** Five digits, in model text too, so that the page is the same wherever it is generated. */
function shown(cell) {
  const rounded = (digits) => String(Number(Number(digits).toPrecision(5)));
  if (cell instanceof Error) return cell.code;
  return typeof cell === "number" ? rounded(cell) : escaped(cell.replace(/\d+\.\d{6,}(e[+-]\d+)?/g, rounded));
}

function resultOf(value) {
  if (!Array.isArray(value))
    return `gives ${typeof value === "string" ? `\`${shown(value).replaceAll("\\", "")}\`` : shown(value)}.`;
  const rows = value.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS).map(shown));
  const whole = value.length <= MOST_ROWS && value[0].length <= MOST_COLUMNS;
  return `spills${whole ? "" : " a table that starts"}:\n\n${table(
    rows[0].map(() => ""),
    rows,
  )}`;
}

function entry({ name, summary, signature, parameters, fields, formula, example }, RE) {
  const terms = (list) => list.map((each) => [`\`${each.name}\``, escaped(each.help)]);
  return [
    `### ${name}`,
    `\`${signature}\``,
    escaped(summary),
    table(["Argument", "Meaning"], terms(parameters)),
    ...(fields.length > 0 ? [table(["Field", "Meaning"], terms(fields))] : []),
    `\`${formula}\` ${resultOf(RE[name](...example))}`,
  ];
}

function referenceMarkdown(functions, RE) {
  const topics = [...new Set(functions.map(({ topic }) => topic))];
  const inTopic = (topic) => functions.filter((each) => each.topic === topic);
  const links = (topic) => inTopic(topic).map(({ name }) => `[${name}](#${name.toLowerCase()})`);
  return `${[
    "# Function reference",
    "<!-- Generated from the declarations in src/functions by `npm run docs`. -->",
    "Arguments in square brackets are optional. A number, a choice or a model may also be a range, which fills a grid. Results are shown to five digits.",
    table(
      ["Topic", "Functions"],
      topics.map((topic) => [topic, links(topic).join(", ")]),
    ),
    ...topics.flatMap((topic) => [`## ${topic}`, ...inTopic(topic).flatMap((each) => entry(each, RE))]),
  ].join("\n\n")}\n`;
}

const STYLE = `
body { max-width: 52rem; margin: 0 auto; padding: 1rem; font: 15px/1.5 "Segoe UI", system-ui, sans-serif; color-scheme: light dark; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886; }
h3 { margin-top: 2rem; }
table { margin: 0.75rem 0; border-collapse: collapse; }
th, td { padding: 0.2rem 0.6rem; border: 1px solid #8886; text-align: left; vertical-align: top; }
th:empty { display: none; }
code { font-size: 0.9em; overflow-wrap: anywhere; }
td:first-child code { white-space: nowrap; }`;

function referencePage(markdown) {
  const body = marked
    .parse(markdown)
    .replace(/<h3>(\w+)<\/h3>/g, (_, name) => `<h3 id="${name.toLowerCase()}">RE.${name}</h3>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cedant function reference</title>
<link rel="icon" href="assets/icon-32.png">
<style>${STYLE}</style>
</head>
<body><main>${body}</main></body>
</html>
`;
}

module.exports = { referenceMarkdown, referencePage };
