// The two parts that tell Excel which add-in a workbook's formulas belong to, and that hold the pane's inputs.
import { element, NAMESPACES } from "./xml";

/** As in manifest.xml. */
const ADD_IN = { id: "fce87af9-fa05-499b-ac0d-30c41d9043ed", version: "1.0.0.0" };

/** The document setting under which Excel keeps the pane's inputs. */
export const PANE_SETTING = "cedant.pane";

const EXTENSIONS = "http://schemas.microsoft.com/office/webextensions";

export const TASK_PANES = element(
  "wetp:taskpanes",
  { "xmlns:wetp": `${EXTENSIONS}/taskpanes/2010/11`, "xmlns:r": NAMESPACES.relationships },
  element(
    "wetp:taskpane",
    { dockstate: "right", visibility: 0, width: 350, row: 1 },
    '<wetp:webextensionref r:id="rId1"/>',
  ),
);

/**
 * The store is that of a sideloaded add-in. One installed in another way may not be found under it.
 * @param functions The stored names of the add-in's functions that the workbook calls.
 */
export function webExtensionXml(functions: readonly string[], paneSettings: string | undefined): string {
  const ids = functions.map((name) => element("we:customFunctionIds", {}, name));
  return element(
    "we:webextension",
    {
      "xmlns:we": `${EXTENSIONS}/webextension/2010/11`,
      "xmlns:a": NAMESPACES.drawing,
      id: `{${ADD_IN.id.toUpperCase()}}`,
    },
    element("we:reference", { ...ADD_IN, store: "developer", storeType: "Registry" }),
    "<we:alternateReferences/>",
    // Office.js keeps each setting as JSON.
    element(
      "we:properties",
      {},
      paneSettings && element("we:property", { name: PANE_SETTING, value: JSON.stringify(paneSettings) }),
    ),
    "<we:bindings/><we:snapshot/>",
    element(
      "we:extLst",
      {},
      element("a:ext", { uri: "{D87F86FE-615C-45B5-9D79-34F1136793EB}" }, "<we:containsCustomFunctions/>"),
      ids.length > 0 &&
        element(
          "a:ext",
          { uri: "{7C84B067-C214-45C3-A712-C9D94CD141B2}" },
          element("we:customFunctionIdList", {}, ids),
        ),
    ),
  );
}
