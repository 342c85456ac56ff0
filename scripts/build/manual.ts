// The manual in docs/, as pages of the site, so that the help and all that it links to can be read offline.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { Marked, type Tokens } from "marked";
import { withPolicy } from "../policy";
import { ROOT } from "../site";

const FOLDER = join(ROOT, "docs");
const REFERENCE = "functions.md";

const STYLE = `
:root { color-scheme: light dark; }
body { max-width: 52rem; margin: 0 auto; padding: 1rem; font: 15px/1.5 "Segoe UI", system-ui, sans-serif; }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886; }
h3 { margin-top: 2rem; }
table, pre { display: block; margin: 0.75rem 0; overflow-x: auto; border-collapse: collapse; }
th, td { padding: 0.2rem 0.6rem; border: 1px solid #8886; text-align: left; vertical-align: top; }
th:empty { display: none; }
img { max-width: 100%; }
code { font-size: 0.9em; overflow-wrap: anywhere; }
td code { overflow-wrap: normal; }`;

const NAVIGATION = {
  Functions: REFERENCE,
  Notation: "notation.md",
  "Arguments and results": "arguments.md",
  Methods: "methods/README.md",
  Tutorial: "tutorial.md",
};

const filesOfManual = (): string[] =>
  readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => /\.(md|png|svg)$/.test(file))
    .sort();

/** The text of each page, by its path within docs/. */
export function manualPages(): Map<string, string> {
  const paths = filesOfManual().filter((path) => path.endsWith(".md"));
  return new Map(paths.map((path) => [path, readFileSync(join(FOLDER, path), "utf8")]));
}

/** Where a file of the manual lies in the site. Excel opens each function's help at help.html. */
const placeInSite = (path: string): string =>
  path === REFERENCE ? "help.html" : `docs/${path.replace(/\.md$/, ".html")}`;

/** The anchor that GitHub gives a heading, so that one link serves both there and in the site. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");

function pageOf(path: string, markdown: string, files: readonly string[]): string {
  const fromHere = (place: string): string => posix.relative(`/${posix.dirname(placeInSite(path))}`, `/${place}`);
  /** There is none for a file of the repository that the site does not have. */
  const addressOf = (href: string): string | undefined => {
    if (/^(https:|#)/.test(href)) return href;
    const [file, anchor] = href.split("#");
    const target = posix.join(posix.dirname(path), file);
    return files.includes(target) ? fromHere(placeInSite(target)) + (anchor ? `#${anchor}` : "") : undefined;
  };
  const marked = new Marked({
    renderer: {
      heading({ depth, text, tokens }: Tokens.Heading) {
        const prefix = path === REFERENCE && depth === 3 ? "RE." : "";
        return `<h${depth} id="${anchorOf(text)}">${prefix}${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }: Tokens.Link) {
        const [address, text] = [addressOf(href), this.parser.parseInline(tokens)];
        return address ? `<a href="${address}">${text}</a>` : text;
      },
    },
  });
  const links = Object.entries(NAVIGATION).map(
    ([name, page]) => `<a href="${fromHere(placeInSite(page))}">${name}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cedant: ${/^# (.+)/.exec(markdown)?.[1] ?? "manual"}</title>
<link rel="icon" href="${fromHere("assets/icon-32.png")}">
<style>${STYLE}</style>
</head>
<body><nav aria-label="Manual">${links.join("")}</nav><main>${marked.parse(markdown, { async: false })}</main></body>
</html>
`;
}

/** The manual's pages and pictures, by their paths in the site. `reference` takes the place of docs/functions.md. */
export function manualFiles(reference: string): Record<string, string | Uint8Array> {
  const [files, pages] = [filesOfManual(), manualPages().set(REFERENCE, reference)];
  return Object.fromEntries(
    files.map((path) => {
      const [place, markdown] = [placeInSite(path), pages.get(path)];
      return [
        place,
        markdown === undefined ? readFileSync(join(FOLDER, path)) : withPolicy(place, pageOf(path, markdown, files)),
      ];
    }),
  );
}
