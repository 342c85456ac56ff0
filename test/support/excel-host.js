// A stand-in for Excel on Windows, bundled and run in the page before Office.js. Office.js itself is Microsoft's,
// unmodified: this answers only the calls that it makes on `window.external`, from the small workbook under ./excel.
import { runBatch } from "./excel/batch";
import { Book } from "./excel/book";
import { CellError } from "./excel/built-in";
import { controlsOf } from "./excel/controls";
import { workbookObject } from "./excel/objects";

const HOST_INFO = "Excel$Win32$16.01$en-US$$$disableLogging$3"; // the last 3 starts custom functions
const [MESSAGE_EVENT, RUN_BATCH, OPEN_BROWSER] = [33, 93, 102];
const [FUNCTIONS, EVENTS] = [1, 65_536];
const [INVOKE, CANCEL, CHANGED, SELECTED, CALCULATED] = [1000, 1001, 10, 14, 16];
const [CANCELABLE, ERRORS_ALLOWED] = [1, 4];
/** The kind of path that names one of the runtime's own objects, outside the workbook. */
const SERVICE = 2;
const IN_EDIT_MODE = 5004;
const WHOLE_WORKBOOK = "Workbook";
const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };

/** Given by the session: the manifest's ExcelApi set, past which Office.js refuses calls, and what the file holds. */
const { excelApi, metadata, settings = {}, file, emptyAs = null, uses1904Dates = false } = window.excelSetUp;

/** How the Windows host passes an array. */
const safeArray = (...items) => ({ toArray: () => items, dimensions: () => 1 });

/** The addresses that the add-in has asked Excel to open in a browser. */
const opened = [];
const awaited = new Map();
let deliver;
let announceReady;
let lastId = 0;

const entry = (category, type, target, message) => safeArray(category, type, target, JSON.stringify(message));
const send = (...entries) => deliver?.(MESSAGE_EVENT, safeArray(...entries));
const raise = (type, changeType) =>
  setTimeout(send, 0, entry(EVENTS, type, WHOLE_WORKBOOK, { worksheetId: "{0}", address: "A1", changeType }));

/** A call of a custom function, on arguments as Excel sends them. The reply is rows of cells, or an error. */
function prepare(name, args, address) {
  const id = ++lastId;
  return {
    message: entry(FUNCTIONS, INVOKE, "", [id, name, args, address, CANCELABLE | ERRORS_ALLOWED]),
    reply: new Promise((resolve) => awaited.set(id, resolve)),
    cancel: () => send(entry(FUNCTIONS, CANCEL, "", { invocationId: id })),
  };
}

function invoke(name, args, address) {
  const call = prepare(name, args, address);
  send(call.message);
  return call;
}

/** Calls a custom function for a formula. Each argument is rows of cells, or undefined where it was left out. */
async function invokeFromCell(name, args, address) {
  const { parameters, options } = metadata.functions.find(({ id }) => id === name) ?? {};
  if (!parameters) return [[new CellError("#NAME?")]];
  if (args.length > parameters.length && !parameters.at(-1).repeating) return [[new CellError("#VALUE!")]];
  const sent = (cell) => (cell instanceof CellError ? { type: "CustomFunctionError", code: cell.code } : cell);
  const matrix = (rows) => rows?.map((cells) => cells.map(sent)) ?? null;
  const reply = await invoke(
    name,
    parameters.map(({ repeating }, i) => (repeating ? args.slice(i).map(matrix) : matrix(args[i]))),
    options.requiresAddress ? address : undefined,
  ).reply;
  const received = (cell) => (cell?.code ? new CellError(cell.code, cell.message) : cell);
  return (Array.isArray(reply) ? reply : [[reply]]).map((cells) => cells.map(received));
}

const book = new Book(invokeFromCell, () => raise(CALCULATED));
Object.assign(book, { emptyAs, uses1904Dates });
if (file) book.open(file);

function changed(changeType = "RangeEdited") {
  raise(CHANGED, changeType);
  book.calculate();
}

/** Undefined if Excel is in edit mode, in which it still takes the results of custom functions. */
function answer(batch) {
  const { Actions, ObjectPaths } = batch;
  if (
    !Object.values(ObjectPaths).some(
      ({ ObjectPathType, Name }) => ObjectPathType === SERVICE || Name === "CustomFunctions",
    )
  ) {
    if (book.isEditing) return undefined;
    const reply = runBatch(workbookObject(book), batch);
    if (Actions.some(({ Name }) => Name === "Formulas" || Name === "Clear")) changed();
    return reply;
  }
  for (const { Name, ArgumentInfo } of Actions) {
    if (Name?.endsWith("SetOsfControlContainerReadyForCustomFunctions")) announceReady();
    if (Name !== "SetInvocationArrayResults") continue;
    for (const [id, succeeded, value, errorCode] of ArgumentInfo.Arguments[0]) {
      awaited.get(id)?.(succeeded ? value : { code: ERROR_CODES[errorCode], message: value });
      awaited.delete(id);
    }
  }
  return { Results: Actions.map(({ Id }) => ({ ActionId: Id, Value: {} })) };
}

const context = {
  ...Object.fromEntries(
    Object.entries({
      GetAppType: 1,
      GetSolutionRef: "cedant",
      GetAppVersionMajor: 16,
      GetAppVersionMinor: 1,
      GetAppUILocale: "en-US",
      GetAppDataLocale: "en-US",
      GetDocUrl: "",
      GetAppCapabilities: 0,
      GetActivationMode: 0,
      GetControlIntegrationLevel: 1,
      GetSolutionToken: "",
      GetHostFullVersion: "16.0.17000.20000",
      GetSupportedMatrix: JSON.stringify({
        excelapi: excelApi,
        customfunctions: "1.8",
        sharedruntime: "1.1",
        settings: "1.1",
        openbrowserwindowapi: "1.1",
      }),
    }).map(([name, value]) => [name, () => value]),
  ),
  GetOfficeThemeInfo: () =>
    JSON.stringify({ bodyBackgroundColor: matchMedia("(prefers-color-scheme: dark)").matches ? 0x262626 : 0xffffff }),
  GetSettings: () => ({
    Read(keys, values) {
      keys.push(...Object.keys(settings));
      values.push(...Object.values(settings).map((value) => JSON.stringify(value)));
    },
    Write: (keys, values) => keys.forEach((key, i) => (settings[key] = JSON.parse(values[i]))),
  }),
};

window.external = {
  GetHostInfo: () => HOST_INFO,
  GetContext: () => context,
  GetLoggingAllowed: () => false,
  RegisterEvent(event, _target, handler, done) {
    if (event === MESSAGE_EVENT) deliver = handler;
    setTimeout(done, 0, safeArray(0));
  },
  UnregisterEvent: (_event, _target, done) => done(safeArray(0)),
  Execute(method, parameters, done) {
    if (method === OPEN_BROWSER) opened.push(parameters[1]);
    if (method !== RUN_BATCH) return void setTimeout(done, 0, safeArray(0));
    const reply = answer(JSON.parse(parameters[0][4]));
    const response = reply ? safeArray(0, safeArray(200, safeArray(), JSON.stringify(reply))) : safeArray(IN_EDIT_MODE);
    setTimeout(done, 0, response);
  },
};

window.excel = {
  ready: new Promise((resolve) => (announceReady = resolve)),
  invoke,
  /** For the benchmark, which keeps the stand-in's own work out of what it measures. */
  prepare,
  send: (calls) => send(...calls.map(({ message }) => message)),
  settings,
  opened,
  book: controlsOf(book, changed, () => raise(SELECTED)),
};
if (file) void window.excel.ready.then(() => book.calculate());
