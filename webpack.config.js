// `npx webpack --config-name site` bundles a draft of the pages while you work on them. `npm run build` builds everything.
require("tsx/cjs");

module.exports = ({ release }) => require("./scripts/build/webpack").bundles(Boolean(release));
