/** Run in the browser workbook's page: gives tests the controls that ./excel/controls.js gives them in Excel. */
export function installUniverControls() {
  const book = () => window.univerAPI.getActiveWorkbook();
  function locate(address) {
    const [, name, cells] = /^(?:'?(.+?)'?!)?([^!]+)$/.exec(address);
    const sheet = name ? book().getSheetByName(name.replaceAll("''", "'")) : book().getActiveSheet();
    return { sheet, range: sheet.getRange(cells.replaceAll("$", "")) };
  }
  const cellOf = (cell) =>
    cell?.formula ? { f: cell.formula } : { v: cell, f: null, t: { string: 4, number: 2, boolean: 3 }[typeof cell] };

  window.univerControls = {
    read: async (address) =>
      (await window.workbook.read(address)).values.map((cells) => cells.map((cell) => cell?.code ?? cell)),
    formulas: (address) => locate(address).range.getFormulas(),
    formats: (address) =>
      locate(address)
        .range.getNumberFormats()
        .map((formats) => formats.map((format) => format || "General")),
    charts: () => book().getActiveSheet().getCustomMetadata()?.charts ?? [],
    sheets: () =>
      book()
        .getSheets()
        .map((sheet) => sheet.getSheetName()),
    activeSheet: () => book().getActiveSheet().getSheetName(),

    set(address, rows) {
      const { sheet, range } = locate(address);
      sheet
        .getRange(range.getRow(), range.getColumn(), rows.length, rows[0].length)
        .setValues(rows.map((cells) => cells.map(cellOf)));
    },
    async select(...addresses) {
      const { sheet } = locate(addresses[0]);
      sheet.activate();
      const selections = addresses.map((address, i) => {
        const range = locate(address).range.getRange();
        const [actualRow, actualColumn] = [range.startRow, range.startColumn];
        const first = { ...range, endRow: actualRow, endColumn: actualColumn, actualRow, actualColumn };
        return { range, primary: i === 0 ? first : null };
      });
      const place = { unitId: book().getId(), subUnitId: sheet.getSheetId() };
      await window.univerAPI.executeCommand("sheet.operation.set-selections", { ...place, selections });
    },
    insertLines(address) {
      const { sheet, range } = locate(address);
      if (/\d$/.test(address)) sheet.insertRowsBefore(range.getRow(), range.getHeight());
      else sheet.insertColumnsBefore(range.getColumn(), range.getWidth());
    },
    deleteLines(address) {
      const { sheet, range } = locate(address);
      if (/\d$/.test(address)) sheet.deleteRows(range.getRow(), range.getHeight());
      else sheet.deleteColumns(range.getColumn(), range.getWidth());
    },
    renameSheet: (name, newName) => void book().getSheetByName(name).setName(newName),
    names: () =>
      book()
        .getDefinedNames()
        .map((name) => ({ name: name.getName(), visible: !name.toBuilder().build().hidden })),
    addSheet(name) {
      const active = book().getActiveSheet();
      book().create(name, 100_000, 260);
      active.activate();
    },
    removeSheets() {
      for (const sheet of book().getSheets().slice(1)) book().deleteSheet(sheet);
    },
    async protect(on = true) {
      const permission = book().getActiveSheet().getWorksheetPermission();
      if (!on) return void (await permission.unprotect());
      await permission.protect();
      await permission.setReadOnly();
    },
    protectWorkbook: (on = true) => book().getWorkbookPermission()[on ? "setReadOnly" : "setEditable"](),
    edit: async (on = true) => void (await (on ? book().startEditing() : book().abortEditingAsync())),
  };
}
