// Writes a workbook as an .xlsx file: a zip of XML parts that refer to each other (ECMA-376, part 2).
import { strToU8, zipSync } from "fflate";
import { formatReference } from "../address";
import type { Book, BookSheet, DefinedName } from "../book";
import { TASK_PANES, webExtensionXml } from "./add-in";
import { ADD_IN_PREFIX, storedFormula } from "./stored-formula";
import { chartXml, drawingXml } from "./write-charts";
import { METADATA, worksheetXml } from "./write-sheet";
import { Styles } from "./write-styles";
import { element, escape, NAMESPACES, SCHEMAS } from "./xml";

/** Each kind of part has a content type, and a type for the relationship that leads to it. */
type Kind = readonly [type: string, relationship: string];

const standard = (type: string, relationship: string): Kind => [
  `application/vnd.openxmlformats-officedocument.${type}+xml`,
  `${NAMESPACES.relationships}/${relationship}`,
];
const microsoft = (type: string): Kind => [
  `application/vnd.ms-office.${type}+xml`,
  `http://schemas.microsoft.com/office/2011/relationships/${type}`,
];

interface Part {
  readonly path: string;
  readonly kind: Kind;
  readonly xml: string;
  /** The nth is the part's relationship `rId` n. */
  readonly children: readonly Part[];
}

const part = (path: string, kind: Kind, xml: string, children: Part[] = []): Part => ({ path, kind, xml, children });

/** A fixed date, so that the same workbook gives the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

/** An .xlsx file with the workbook's formulas and their values. With `isBound` it belongs to the add-in. */
export function writeXlsx(book: Book, { isBound = true } = {}): Uint8Array {
  const styles = new Styles();
  let chartCount = 0;
  const drawingOf = ({ name, charts }: BookSheet, number: number): Part[] => {
    const parts = charts.map((chart) =>
      part(`xl/charts/chart${++chartCount}.xml`, standard("drawingml.chart", "chart"), chartXml(chart, book, name)),
    );
    return charts.length > 0
      ? [part(`xl/drawings/drawing${number}.xml`, standard("drawing", "drawing"), drawingXml(charts), parts)]
      : [];
  };
  const sheets = book.sheets.map((sheet, i) =>
    part(
      `xl/worksheets/sheet${i + 1}.xml`,
      standard("spreadsheetml.worksheet", "worksheet"),
      worksheetXml(sheet, i === book.activeSheet, styles),
      drawingOf(sheet, i + 1),
    ),
  );
  const workbook = part("xl/workbook.xml", standard("spreadsheetml.sheet.main", "officeDocument"), workbookXml(book), [
    ...sheets,
    part("xl/styles.xml", standard("spreadsheetml.styles", "styles"), styles.xml()),
    part("xl/metadata.xml", standard("spreadsheetml.sheetMetadata", "sheetMetadata"), METADATA),
  ]);
  if (!isBound) return packed([workbook]);
  const calls = [workbook, ...sheets].flatMap(
    ({ xml }) => xml.match(new RegExp(`${ADD_IN_PREFIX}\\w+(?=\\()`, "g")) ?? [],
  );
  return packed([
    workbook,
    part("xl/webextensions/taskpanes.xml", microsoft("webextensiontaskpanes"), TASK_PANES, [
      part(
        "xl/webextensions/webextension.xml",
        microsoft("webextension"),
        webExtensionXml([...new Set(calls)], book.paneSettings),
      ),
    ]),
  ]);
}

/** Under an older calcId, or none, a reader without the add-in would recalculate on opening and lose the values. */
function workbookXml({ sheets, activeSheet, names }: Book): string {
  // Older Excel fails to sort a filtered range that does not have this name.
  const filters = sheets.flatMap(({ name, filter }, sheet): DefinedName[] =>
    filter
      ? [{ name: "_xlnm._FilterDatabase", formula: `=${formatReference(name, filter)}`, sheet, hidden: true }]
      : [],
  );
  const defined = [...filters, ...names].map(({ name, formula, sheet, hidden }) =>
    element("definedName", { name, localSheetId: sheet, hidden }, escape(storedFormula(formula))),
  );
  return element(
    "workbook",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships },
    element("bookViews", {}, element("workbookView", { activeTab: activeSheet })),
    element(
      "sheets",
      {},
      sheets.map(({ name, hidden }, i) =>
        element("sheet", { name, sheetId: i + 1, state: hidden ? "hidden" : undefined, "r:id": `rId${i + 1}` }),
      ),
    ),
    defined.length > 0 && element("definedNames", {}, defined),
    '<calcPr calcId="191029"/>',
  );
}

/** The way from the folder `from`, which is empty or ends with a slash, to a part. */
function relativePath(from: string, path: string): string {
  return path.startsWith(from) ? path.slice(from.length) : `../${relativePath(from.replace(/[^/]+\/$/, ""), path)}`;
}

/** Zips a tree of parts with their relationships and content types. */
function packed(roots: readonly Part[]): Uint8Array {
  const files: Record<string, string> = {};
  const types = [
    element("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
  ];
  const add = (parent: string, children: readonly Part[]): void => {
    if (children.length === 0) return;
    const folder = parent.slice(0, parent.lastIndexOf("/") + 1);
    files[`${folder}_rels/${parent.slice(folder.length)}.rels`] = element(
      "Relationships",
      { xmlns: `${SCHEMAS}/package/2006/relationships` },
      children.map(({ path, kind: [, Type] }, i) =>
        element("Relationship", { Id: `rId${i + 1}`, Type, Target: relativePath(folder, path) }),
      ),
    );
    for (const { path, kind, xml, children: own } of children) {
      files[path] = xml;
      types.push(element("Override", { PartName: `/${path}`, ContentType: kind[0] }));
      add(path, own);
    }
  };
  add("", roots);
  const all = {
    "[Content_Types].xml": element("Types", { xmlns: `${SCHEMAS}/package/2006/content-types` }, types),
    ...files,
  };
  const encoded = Object.entries(all).map(([path, xml]) => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return zipSync(Object.fromEntries(encoded), { mtime: MODIFIED });
}
