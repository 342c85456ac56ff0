// The three bundles: the package, its command, and the site.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EsbuildPlugin } from "esbuild-loader";
import HtmlWebpackPlugin from "html-webpack-plugin";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { BannerPlugin, DefinePlugin, NormalModuleReplacementPlugin, type Configuration } from "webpack";
import * as cedant from "../../src";
import { describeFunctions } from "../../src/functions/describe";
import { withPolicy } from "../policy";
import { DEVELOPMENT_ORIGIN, ROOT, SITE_FOLDER } from "../site";
import { excelMetadata } from "./metadata";
import { DIRECTION_NUMBERS, licenceNotices } from "./notices";
import { editPages, emitFiles } from "./plugins";

const fromRoot = (...path: string[]): string => join(ROOT, ...path);

function shared(name: string, isRelease: boolean): Configuration {
  return {
    name,
    mode: "production",
    context: ROOT,
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
      ],
    },
    // Webpack would follow the imports of this file into src/, and drop the whole cache at any edit there.
    cache: {
      type: "filesystem",
      cacheDirectory: fromRoot(".cache"),
      name: isRelease ? name : `${name}-draft`,
      version: readFileSync(__filename, "utf8"),
    },
    optimization: { minimize: false },
    performance: false,
    // The cache warns of each large module that it stores, which no user can act on.
    infrastructureLogging: { level: "error" },
    stats: "errors-warnings",
  };
}

/** The package: one CommonJS file with no dependencies, and an ES module over it so that both share their classes. */
const library = (): Configuration => ({
  ...shared("library", true),
  target: "node20",
  entry: "./src/index.ts",
  output: { path: fromRoot("dist/lib"), filename: "cedant.cjs", library: { type: "commonjs2" }, clean: true },
  plugins: [
    licenceNotices(DIRECTION_NUMBERS),
    emitFiles(() => ({
      "cedant.mjs": `import cedant from "./cedant.cjs";\nexport const { ${Object.keys(cedant).join(", ")} } = cedant;\n`,
    })),
  ],
});

const command = (): Configuration => ({
  ...shared("command", true),
  target: "node20",
  node: { __dirname: false },
  entry: "./scripts/cedant.ts",
  output: { path: fromRoot("dist"), filename: "cedant.js" },
  plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true }), licenceNotices()],
});

/** File names carry no hash: Excel may keep an old page for a day, and its scripts must still exist. */
function site(isRelease: boolean): Configuration {
  const functions = describeFunctions();
  return {
    ...shared("site", isRelease),
    target: ["web", "es2022"],
    entry: { functions: "./src/hosts/excel/main.ts", workbook: "./src/hosts/browser/main.ts" },
    // A draft leaves the help and the examples of the last whole build in place.
    output: { path: SITE_FOLDER, filename: "[name].js", chunkFilename: "chunks/[name].js", clean: isRelease },
    optimization: {
      splitChunks: false,
      ...(isRelease
        ? { minimizer: [new EsbuildPlugin({ target: "es2022", css: true, legalComments: "none" })] }
        : { minimize: false, concatenateModules: false, mangleExports: false, realContentHash: false }),
    },
    plugins: [
      new DefinePlugin({
        FUNCTIONS: DefinePlugin.runtimeValue(() => JSON.stringify(functions), true),
        FUNCTION_TOPICS: DefinePlugin.runtimeValue(
          () => JSON.stringify(functions.map(({ name, topic }) => [name, topic])),
          true,
        ),
      }),
      // stdlib tests for generators with eval, which the pages' policy forbids. Every browser that runs Cedant has them.
      new NormalModuleReplacementPlugin(
        /^@stdlib\/assert-has-generator-support$/,
        "data:application/node,module.exports = () => true",
      ),
      new MiniCssExtractPlugin(),
      editPages(withPolicy),
      new HtmlWebpackPlugin({
        template: "src/hosts/excel/taskpane.html",
        filename: "taskpane.html",
        chunks: ["functions"],
        scriptLoading: "blocking",
      }),
      new HtmlWebpackPlugin({ template: "src/hosts/browser/index.html", filename: "index.html", chunks: ["workbook"] }),
      isRelease && licenceNotices(DIRECTION_NUMBERS),
      emitFiles(() => ({
        "manifest.xml": readFileSync(fromRoot("manifest.xml")),
        "functions.json": JSON.stringify(excelMetadata(functions, DEVELOPMENT_ORIGIN), null, 1),
        ...Object.fromEntries(
          readdirSync(fromRoot("assets")).map((file) => [`assets/${file}`, readFileSync(fromRoot("assets", file))]),
        ),
      })),
    ],
  };
}

/** @param isRelease Whether the site is minified and given its notices. A draft builds faster. */
export const bundles = (isRelease: boolean): Configuration[] => [library(), command(), site(isRelease)];
