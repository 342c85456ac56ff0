// The stand-in's side of Excel's object model. Members have the names that Office.js sends, and any other is refused.
import { parseReference } from "../../../src/hosts/reference";
import { mapArea, Sheet } from "./book";
import { CellError } from "./built-in";

export const refuse = (code, message = code) => {
  throw Object.assign(new Error(message), { code });
};

/** Excel on the web answers with at most 5 MB. */
const MOST_CELLS_READ = 250_000;

/** The stand-in's regional format is the page's. */
const shortDatePattern = () =>
  new Intl.DateTimeFormat()
    .formatToParts(0)
    .map(({ type, value }) => ({ day: "dd", month: "MM", year: "yyyy" })[type] ?? value)
    .join("");

export function workbookObject(book) {
  const worksheet = (sheet) => worksheetObject(book, sheet ?? refuse("ItemNotFound"));
  const byKey = (key) => worksheet(book.sheets[/^\{(\d+)\}$/.exec(key)?.[1]] ?? book.sheet(key));
  return {
    Protection: { Protected: book.isProtected },
    Application: { CultureInfo: { DatetimeFormat: { ShortDatePattern: shortDatePattern() } } },
    GetSelectedRange: () =>
      book.selection.length === 1 ? rangeObject(book, book.active, book.selection[0]) : refuse("InvalidSelection"),
    GetActiveCell: () => cellObject(book, book.active, book.selection[0].row, book.selection[0].column),
    Functions: {
      Date: (year, month, day) => ({
        Value: Date.UTC(year, month - 1, day) / 86_400_000 + 25_569 - (book.uses1904Dates ? 1462 : 0),
      }),
    },
    Names: {
      item: (name) => nameObject(book, name),
      GetItem: (name) => nameObject(book, name),
      GetItemOrNullObject: (name) => (book.names.has(name) ? nameObject(book, name) : null),
      Add(name, { sheet, area }) {
        if (book.names.has(name)) refuse("ItemAlreadyExists");
        if (!/^[a-z_][\w.]*$/i.test(name)) refuse("InvalidArgument");
        book.names.set(name, { sheet, area, visible: true });
        return nameObject(book, name);
      },
    },
    Worksheets: {
      items: () => book.sheets.map(worksheet),
      item: byKey,
      GetItem: byKey,
      GetActiveWorksheet: () => worksheet(book.active),
      Add(name) {
        if (book.isProtected) refuse("AccessDenied");
        if (book.sheet(name)) refuse("ItemAlreadyExists");
        if (!/^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name)) refuse("InvalidArgument");
        book.sheets.push(new Sheet(name));
        return worksheet(book.sheets.at(-1));
      },
      _RegisterDataChangedEvent() {},
      _RegisterCalculatedEvent() {},
      _RegisterSelectionChangedEvent() {},
      _RegisterActivatedEvent() {},
      _RegisterDeletedEvent() {},
    },
  };
}

function nameObject(book, name) {
  const item = book.names.get(name) ?? refuse("ItemNotFound");
  return Object.assign(setters({ Visible: (visible) => (item.visible = visible) }), {
    Id: name,
    GetRangeOrNullObject: () => (item.area ? rangeObject(book, item.sheet, item.area) : null),
    Delete: () => void book.names.delete(name),
  });
}

const cellObject = (book, sheet, row, column) =>
  rangeObject(book, sheet, { row, column, lastRow: row, lastColumn: column });

const unlocked = (sheet) => (sheet.isProtected ? refuse("AccessDenied") : sheet);

const PAGE_SETTINGS = ["Orientation", "Zoom", "LeftMargin", "RightMargin", "TopMargin", "BottomMargin"];
const pageOf = (sheet) => (sheet.page ??= { breaks: [], rowHeights: [] });

function worksheetObject(book, sheet) {
  return {
    Id: `{${book.sheets.indexOf(sheet)}}`,
    Name: sheet.name,
    Protection: { Protected: sheet.isProtected },
    Activate: () => void Object.assign(book, { active: sheet, selection: [parseReference("A1").area] }),
    GetRange: (address) => Object.assign(rangeObject(book, sheet, parseReference(address).area), { address }),
    GetRangeByIndexes: (row, column, rows, columns) =>
      row + rows > 1_048_576 || column + columns > 16_384
        ? refuse("InvalidArgument")
        : rangeObject(book, sheet, { row, column, lastRow: row + rows - 1, lastColumn: column + columns - 1 }),
    // Office.js sends showGridlines under this name.
    set Gridlines(isShown) {
      pageOf(sheet).hasGridlines = isShown;
    },
    PageLayout: setters(
      Object.fromEntries(PAGE_SETTINGS.map((name) => [name, (value) => (pageOf(sheet)[name] = value)])),
    ),
    HorizontalPageBreaks: { Add: ({ area }) => (pageOf(sheet).breaks.push(area.row), {}) },
    Charts: {
      item: (id) => chartObject(sheet.charts[id]),
      GetItem: (id) => chartObject(sheet.charts[id]),
      Add(type, source) {
        unlocked(sheet).charts.push({ id: sheet.charts.length, type, series: [{ y: source.address }] });
        return chartObject(sheet.charts.at(-1));
      },
    },
  };
}

/** An object whose members can only be set. */
const setters = (members) =>
  Object.defineProperties({}, Object.fromEntries(Object.entries(members).map(([name, set]) => [name, { set }])));

const TYPES = { number: "Double", string: "String", boolean: "Boolean" };

function rangeObject(book, sheet, area) {
  const [height, width] = [area.lastRow - area.row + 1, area.lastColumn - area.column + 1];
  const read = (show) =>
    height * width > MOST_CELLS_READ
      ? refuse("ResponsePayloadSizeLimitExceeded")
      : mapArea(area, (row, column) => show(sheet.value(row, column)));
  const write = (rows, put) => {
    if (rows.length !== height || rows.some((cells) => cells.length !== width)) refuse("InvalidArgument");
    mapArea(area, (row, column, r, c) => rows[r][c] !== null && put(row, column, rows[r][c]));
  };
  const formatter = (name) => (value) =>
    mapArea(area, (row, column) => unlocked(sheet).setFormat(row, column, { [name]: value }));
  return {
    isRange: true,
    sheet,
    area,
    RowIndex: area.row,
    ColumnIndex: area.column,
    RowCount: height,
    ColumnCount: width,
    Worksheet: worksheetObject(book, sheet),
    get Values() {
      return read((cell) => (cell instanceof CellError ? cell.code : (cell ?? "")));
    },
    get ValueTypes() {
      return read((cell) => (cell === null ? "Empty" : (TYPES[typeof cell] ?? "Error")));
    },
    get Formulas() {
      return mapArea(area, (row, column) => sheet.formula(row, column));
    },
    set Formulas(rows) {
      write(rows, (row, column, entry) => unlocked(sheet).enter(row, column, entry));
    },
    set NumberFormat(rows) {
      write(rows, (row, column, numberFormat) => unlocked(sheet).setFormat(row, column, { numberFormat }));
    },
    Format: Object.assign(
      setters({
        HorizontalAlignment: formatter("align"),
        RowHeight: (points) => mapArea(area, (row) => (pageOf(unlocked(sheet)).rowHeights[row] = points)),
        ColumnWidth: (points) => (unlocked(sheet).columnWidths[area.column] = points),
      }),
      {
        Font: setters({
          Bold: formatter("bold"),
          Italic: formatter("italic"),
          Size: formatter("size"),
          Color: formatter("color"),
        }),
        Fill: setters({ Color: formatter("fill") }),
      },
    ),
    Clear(what) {
      mapArea(area, (row, column) => {
        if (what !== "Formats") unlocked(sheet).enter(row, column, "");
        if (what !== "Contents") unlocked(sheet).setFormat(row, column, null);
      });
    },
    GetUsedRangeOrNullObject() {
      const used = sheet.used(area);
      return used ? rangeObject(book, sheet, used) : null;
    },
    GetSpillParentOrNullObject() {
      const parent = sheet.spillParent(area.row, area.column);
      return parent ? cellObject(book, sheet, ...parent) : null;
    },
    Select: () => void Object.assign(book, { active: sheet, selection: [area] }),
    GetSurroundingRegion: () => rangeObject(book, sheet, sheet.regionAround(area)),
    _KeepReference() {},
    _ValidateArraySize() {},
    GetRow: (i) => rangeObject(book, sheet, { ...area, row: area.row + i, lastRow: area.row + i }),
    GetBoundingRect: (last) => rangeObject(book, sheet, { ...area, lastRow: last.RowIndex + last.RowCount - 1 }),
  };
}

function chartObject(chart) {
  const storing = (name) => (value) => (chart[name] = value);
  const axis = (name) =>
    Object.assign(setters({ NumberFormat: storing(`${name}Format`), ScaleType: storing(`${name}Scale`) }), {
      Title: setters({ Text: storing(`${name}Title`) }),
    });
  const seriesObject = (series) => ({
    Format: { Line: setters({ LineStyle: (style) => (series.lineStyle = style) }) },
    SetValues: (range) => void (series.y = range.address),
    SetXAxisValues: (range) => void (series.x = range.address),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  });
  return {
    Id: String(chart.id),
    Title: setters({ Text: storing("title") }),
    Legend: setters({ Visible: storing("hasLegend"), Position: storing("legendPosition") }),
    Axes: { CategoryAxis: axis("x"), ValueAxis: axis("y") },
    SetPosition: (first, last) => void (chart.over = `${first}:${last}`),
    Series: {
      Count: chart.series.length,
      GetItemAt: (index) => seriesObject(chart.series[index] ?? refuse("InvalidArgument")),
      Add: (name) => seriesObject(chart.series[chart.series.push({ name }) - 1]),
    },
  };
}
