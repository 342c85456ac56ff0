// Jest's global tear-down.
module.exports = () => globalThis.sharedBrowser?.close();
