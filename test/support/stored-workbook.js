// Functions that run in the browser workbook's page, on the workbook that the browser keeps.

/** Before the page loads: stores an empty workbook with these settings, so that the first example is not calculated. */
export function storeWorkbook({ settings, paneWidth }) {
  if (window !== window.top) return;
  localStorage.clear();
  localStorage.setItem("cedant.dock.v1", JSON.stringify({ width: paneWidth }));
  const sheet = { id: "sheet1", name: "Sheet1", rowCount: 100_000, columnCount: 260, cellData: {} };
  const workbook = { name: "Cedant", locale: "enUS", sheetOrder: [sheet.id], sheets: { [sheet.id]: sheet } };
  const text = JSON.stringify({ format: "cedant-workbook", version: 1, paneSettings: settings, workbook });
  const request = indexedDB.open("keyval-store");
  request.onupgradeneeded = () => request.result.createObjectStore("keyval");
  request.onsuccess = () =>
    request.result
      .transaction("keyval", "readwrite")
      .objectStore("keyval")
      .put({ revision: crypto.randomUUID(), text, hasWork: true }, "cedant.workbook");
}

/** Makes the page open the stored workbook again, as it does when another tab has saved it. */
export async function reopenInPlace() {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const store = (await done(indexedDB.open("keyval-store"))).transaction("keyval", "readwrite").objectStore("keyval");
  const record = await done(store.get("cedant.workbook"));
  await done(store.put({ ...record, revision: crypto.randomUUID() }, "cedant.workbook"));
  await new Promise((resolve) => {
    const stop = window.workbook.subscribe((change) => change === "workbook" && resolve(stop()));
    dispatchEvent(new Event("focus"));
  });
}
