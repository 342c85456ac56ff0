import { strToU8, zipSync } from "fflate";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const relationships = (targets) =>
  `<Relationships>${targets.map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/**
 * An .xlsx file laid out as Excel lays one out, from XML that a test writes by hand.
 * @param sheets By name: the XML inside the worksheet, or `{ xml, related }` with parts as `[type, xml, related]`.
 * @param workbook XML for the workbook's part, and `related` the parts that it refers to.
 */
export function xlsxFile(sheets, { workbook = "", related = [] } = {}) {
  const files = {};
  let count = 0;
  function add(path, xml, children = []) {
    files[path] = strToU8(xml);
    const targets = children.map(([type, content, own]) => {
      const name = `parts/${type}${++count}.xml`;
      add(`xl/${name}`, content, own);
      return [type, path === "xl/workbook.xml" ? name : `../${name}`];
    });
    files[path.replace(/[^/]+$/, "_rels/$&.rels")] = strToU8(relationships(targets));
  }
  const names = Object.keys(sheets).map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const parts = Object.values(sheets).map((each) => [
    "worksheet",
    `<worksheet>${each.xml ?? each}</worksheet>`,
    each.related,
  ]);
  add("xl/workbook.xml", `<workbook xmlns:r="${OFFICE}"><sheets>${names.join("")}</sheets>${workbook}</workbook>`, [
    ...parts,
    ...related,
  ]);
  return zipSync({ "_rels/.rels": strToU8(relationships([["officeDocument", "/xl/workbook.xml"]])), ...files });
}

/** Rows from the first, each the XML of its cells. */
export const sheetData = (...rows) => `<sheetData>${rows.map((cells) => `<row>${cells}</row>`).join("")}</sheetData>`;
