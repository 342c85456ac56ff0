const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { DefinePlugin } = require("webpack");
const { exampleFiles } = require("./scripts/build/examples");
const { loadSource } = require("./scripts/build/load-source");
const { excelMetadata } = require("./scripts/build/metadata");
const { editPages, emitFiles, licenceNotices } = require("./scripts/build/plugins");
const { referenceMarkdown, referencePage } = require("./scripts/build/reference");
const { withPolicy } = require("./scripts/policy");
const { DEVELOPMENT_ORIGIN } = require("./scripts/site");

const fromRoot = (...path) => join(__dirname, ...path);
const cedant = loadSource("src/index.ts");
const functions = loadSource("src/functions/describe.ts").describeFunctions();

const shared = (name) => ({
  name,
  mode: "production",
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
    ],
  },
  cache: { type: "filesystem", cacheDirectory: fromRoot(".cache"), name, buildDependencies: { config: [__filename] } },
  performance: false,
  stats: "errors-warnings",
});

/** The package: one CommonJS file with no dependencies, and an ES module over it so that both share their classes. */
const library = {
  ...shared("library"),
  target: "node20",
  entry: "./src/index.ts",
  output: { path: fromRoot("dist/lib"), filename: "cedant.cjs", library: { type: "commonjs2" }, clean: true },
  optimization: { minimize: false },
  plugins: [
    emitFiles((compilation) => ({
      "cedant.mjs": `import cedant from "./cedant.cjs";\nexport const { ${Object.keys(cedant).join(", ")} } = cedant;\n`,
      "THIRD-PARTY-NOTICES.txt": licenceNotices(compilation),
    })),
  ],
};

/** The static site. File names carry no hash: Excel may keep an old page for a day, and its scripts must still exist. */
const site = {
  ...shared("site"),
  target: ["web", "es2022"],
  entry: { functions: "./src/hosts/excel/main.ts", workbook: "./src/hosts/browser/main.ts" },
  output: { path: fromRoot("dist/addin"), filename: "[name].js", chunkFilename: "chunks/[name].js", clean: true },
  optimization: {
    splitChunks: false,
    minimizer: [new EsbuildPlugin({ target: "es2022", css: true, legalComments: "none" })],
  },
  plugins: [
    new DefinePlugin({ FUNCTIONS: JSON.stringify(functions) }),
    new MiniCssExtractPlugin(),
    editPages(withPolicy),
    new HtmlWebpackPlugin({
      template: "src/hosts/excel/taskpane.html",
      filename: "taskpane.html",
      chunks: ["functions"],
      scriptLoading: "blocking",
    }),
    new HtmlWebpackPlugin({ template: "src/hosts/browser/index.html", filename: "index.html", chunks: ["workbook"] }),
    emitFiles((compilation) => ({
      "manifest.xml": readFileSync(fromRoot("manifest.xml")),
      "functions.json": JSON.stringify(excelMetadata(functions, DEVELOPMENT_ORIGIN), null, 1),
      "help.html": referencePage(referenceMarkdown(functions, cedant.RE)),
      ...exampleFiles(cedant.RE),
      "THIRD-PARTY-NOTICES.txt": licenceNotices(compilation),
      ...Object.fromEntries(
        readdirSync(fromRoot("assets")).map((file) => [`assets/${file}`, readFileSync(fromRoot("assets", file))]),
      ),
    })),
  ],
};

module.exports = [library, site];
