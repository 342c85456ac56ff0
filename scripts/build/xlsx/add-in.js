// The two parts that tell Excel which add-in a workbook's formulas belong to.
const { element, NAMESPACES } = require("./xml");

const EXTENSIONS = "http://schemas.microsoft.com/office/webextensions";

const TASK_PANES = element(
  "wetp:taskpanes",
  { "xmlns:wetp": `${EXTENSIONS}/taskpanes/2010/11`, "xmlns:r": NAMESPACES.relationships },
  element(
    "wetp:taskpane",
    { dockstate: "right", visibility: 0, width: 350, row: 1 },
    '<wetp:webextensionref r:id="rId1"/>',
  ),
);

/** The store is that of a sideloaded add-in. One installed in another way may not be found under it. */
function webExtensionXml(manifest) {
  const [id, version] = ["Id", "Version"].map((name) => new RegExp(`<${name}>(.+?)<`).exec(manifest)[1]);
  return element(
    "we:webextension",
    { "xmlns:we": `${EXTENSIONS}/webextension/2010/11`, "xmlns:a": NAMESPACES.drawing, id: `{${id.toUpperCase()}}` },
    element("we:reference", { id, version, store: "developer", storeType: "Registry" }),
    "<we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/>",
    '<we:extLst><a:ext uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}"><we:containsCustomFunctions/></a:ext></we:extLst>',
  );
}

module.exports = { TASK_PANES, webExtensionXml };
