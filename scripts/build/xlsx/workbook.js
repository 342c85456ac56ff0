const { posix } = require("node:path");
const { strToU8, zipSync } = require("fflate");
const { TASK_PANES, webExtensionXml } = require("./add-in");
const { chartXml, drawingXml } = require("./charts");
const { stylesOf } = require("./styles");
const { METADATA, worksheetXml } = require("./worksheet");
const { element, NAMESPACES, SCHEMAS } = require("./xml");

/** Each kind of part has a content type, and a type for the relationship that leads to it. */
const standard = (type, relationship) => [
  `application/vnd.openxmlformats-officedocument.${type}+xml`,
  `${NAMESPACES.relationships}/${relationship}`,
];
const microsoft = (type) => [
  `application/vnd.ms-office.${type}+xml`,
  `http://schemas.microsoft.com/office/2011/relationships/${type}`,
];

const part = (path, [type, relationship], xml, children = []) => ({ path, type, relationship, xml, children });

/** A fixed date, so that the same source builds the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

/**
 * An .xlsx file of one sheet, with its formulas and their values.
 * @param cells The sheet's cells, as `calculateSheet` returns them.
 * @param manifest The text of the add-in's manifest.
 */
function xlsxFile(sheet, cells, manifest) {
  const styles = stylesOf([...cells.values()]);
  const charts = (sheet.charts ?? []).map((chart, i) =>
    part(`xl/charts/chart${i + 1}.xml`, standard("drawingml.chart", "chart"), chartXml(chart, sheet.name, cells)),
  );
  const drawings =
    charts.length > 0
      ? [part("xl/drawings/drawing1.xml", standard("drawing", "drawing"), drawingXml(sheet.charts), charts)]
      : [];
  return packed([
    part("xl/workbook.xml", standard("spreadsheetml.sheet.main", "officeDocument"), workbookXml(sheet.name), [
      part(
        "xl/worksheets/sheet1.xml",
        standard("spreadsheetml.worksheet", "worksheet"),
        worksheetXml(sheet, cells, styles),
        drawings,
      ),
      part("xl/styles.xml", standard("spreadsheetml.styles", "styles"), styles.xml),
      part("xl/metadata.xml", standard("spreadsheetml.sheetMetadata", "sheetMetadata"), METADATA),
    ]),
    part("xl/webextensions/taskpanes.xml", microsoft("webextensiontaskpanes"), TASK_PANES, [
      part("xl/webextensions/webextension.xml", microsoft("webextension"), webExtensionXml(manifest)),
    ]),
  ]);
}

/** Under an older calcId, or none, a reader without the add-in would recalculate on opening and lose the values. */
function workbookXml(name) {
  return element(
    "workbook",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships },
    "<bookViews><workbookView/></bookViews>",
    element("sheets", {}, element("sheet", { name, sheetId: 1, "r:id": "rId1" })),
    '<calcPr calcId="191029"/>',
  );
}

/** Zips a tree of parts with their relationships and content types. A part's nth child is its rId n. */
function packed(roots) {
  const files = {};
  const types = [
    element("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
  ];
  const add = (parent, children) => {
    if (children.length === 0) return;
    const { dir, base } = posix.parse(parent);
    files[posix.join(dir, "_rels", `${base}.rels`)] = element(
      "Relationships",
      { xmlns: `${SCHEMAS}/package/2006/relationships` },
      children.map(({ path, relationship }, i) =>
        element("Relationship", {
          Id: `rId${i + 1}`,
          Type: relationship,
          Target: posix.relative(`/${dir}`, `/${path}`),
        }),
      ),
    );
    for (const child of children) {
      files[child.path] = child.xml;
      types.push(element("Override", { PartName: `/${child.path}`, ContentType: child.type }));
      add(child.path, child.children);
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
  return Buffer.from(zipSync(Object.fromEntries(encoded), { mtime: MODIFIED }));
}

module.exports = { xlsxFile };
