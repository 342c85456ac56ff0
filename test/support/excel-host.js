// A stand-in for Excel on Windows, run in the page before Office.js. Office.js itself is Microsoft's, unmodified:
// this answers only the calls that it makes on `window.external`. It does not coerce, spill or recalculate.
(() => {
  const HOST_INFO = "Excel$Win32$16.01$en-US$$$disableLogging$3"; // the last 3 starts custom functions
  const REQUIREMENT_SETS = { excelapi: "1.16", customfunctions: "1.8", sharedruntime: "1.1", settings: "1.1" };
  const [MESSAGE_EVENT, RUN_BATCH] = [33, 93];
  const [INVOKE, CANCEL] = [1000, 1001];
  const [CANCELABLE, ERRORS_ALLOWED] = [1, 4];
  const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };

  /** How the Windows host passes an array. */
  const safeArray = (...items) => ({ toArray: () => items, dimensions: () => 1 });

  const awaited = new Map();
  let deliver;
  let announceReady;
  let lastId = 0;

  const context = Object.fromEntries(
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
      GetSupportedMatrix: JSON.stringify(REQUIREMENT_SETS),
      GetSettings: { Read() {}, Write() {} },
    }).map(([name, value]) => [name, () => value]),
  );

  function runBatch({ Actions }) {
    for (const { Name, ArgumentInfo } of Actions) {
      if (Name?.endsWith("SetOsfControlContainerReadyForCustomFunctions")) announceReady();
      if (Name === "SetInvocationArrayResults") {
        for (const [id, succeeded, value, errorCode] of ArgumentInfo.Arguments[0])
          awaited.get(id)?.(succeeded ? value : { code: ERROR_CODES[errorCode], message: value });
      }
    }
    return { Results: Actions.map(({ Id }) => ({ ActionId: Id, Value: {} })) };
  }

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
      const reply =
        method === RUN_BATCH
          ? [safeArray(200, safeArray(), JSON.stringify(runBatch(JSON.parse(parameters[0][4]))))]
          : [];
      setTimeout(done, 0, safeArray(0, ...reply));
    },
  };

  const send = (type, message) => deliver(MESSAGE_EVENT, safeArray(safeArray(1, type, "", JSON.stringify(message))));

  window.excel = {
    ready: new Promise((resolve) => (announceReady = resolve)),
    /** Starts a custom function on arguments as Excel sends them. The reply is rows of cells, or an error. */
    invoke(name, args) {
      const id = ++lastId;
      const reply = new Promise((resolve) => awaited.set(id, resolve));
      send(INVOKE, [id, name, args, "Sheet1!A1", CANCELABLE | ERRORS_ALLOWED]);
      return { reply, cancel: () => send(CANCEL, { invocationId: id }) };
    },
  };
})();
