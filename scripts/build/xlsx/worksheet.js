const { storedFormula } = require("../load-source").loadSource("src/sheet/xlsx/stored-formula.ts");
const { counted, element, escape, NAMESPACES } = require("./xml");

/** A column's width is stored in digits of the default font. */
const PIXELS_A_DIGIT = 7;

/** Marks the array formulas that have cm="1" as ones that spill, and so may change their size. */
const METADATA = element(
  "metadata",
  { xmlns: NAMESPACES.sheet, "xmlns:xda": "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray" },
  counted("metadataTypes", [
    '<metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" ' +
      'splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/>',
  ]),
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">' +
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>',
  counted("cellMetadata", ['<bk><rc t="1" v="0"/></bk>']),
);

function cellXml(address, { value, formula, spill, calculated }, style) {
  const place = { r: address, s: style };
  if (value === undefined) return element("c", place);
  const isText = typeof value === "string";
  if (isText && !calculated) return element("c", { ...place, t: "inlineStr" }, `<is><t>${escape(value)}</t></is>`);
  const stored = formula && storedFormula(formula);
  const spills = stored?.includes("_xldudf_");
  return element(
    "c",
    { ...place, t: isText ? "str" : undefined, cm: spills ? 1 : undefined },
    stored && element("f", spills ? { t: "array", ref: spill } : {}, escape(stored)),
    `<v>${escape(value)}</v>`,
  );
}

/** @param cells The sheet's cells by address, as `calculateSheet` returns them. */
function worksheetXml({ columnWidths, charts = [] }, cells, styles) {
  const rows = [];
  for (const [address, cell] of cells)
    (rows[cell.row] ??= [])[cell.column] = cellXml(address, cell, styles.indexOf(cell));
  return element(
    "worksheet",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships },
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>',
    '<sheetFormatPr defaultRowHeight="15" customHeight="1"/>',
    element(
      "cols",
      {},
      columnWidths.map((pixels, i) =>
        element("col", { min: i + 1, max: i + 1, width: (pixels / PIXELS_A_DIGIT).toFixed(2), customWidth: 1 }),
      ),
    ),
    element(
      "sheetData",
      {},
      rows.map((row, i) => element("row", { r: i + 1, ...(i === 0 && { ht: 24, customHeight: 1 }) }, row)),
    ),
    '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>',
    charts.length > 0 && '<drawing r:id="rId1"/>',
  );
}

module.exports = { METADATA, worksheetXml };
