const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Compilation, sources } = require("webpack");

/** A webpack plugin that adds the files, by name, that `generate(compilation)` returns. */
function emitFiles(generate) {
  const name = "EmitFiles";
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tapPromise(
        { name, stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE },
        async () => {
          for (const [file, content] of Object.entries(await generate(compilation))) {
            compilation.emitAsset(file, new sources.RawSource(content));
          }
        },
      ),
    );
}

/** A webpack plugin that passes each finished page through `edit(file, html)`. */
function editPages(edit) {
  const name = "EditPages";
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, (assets) => {
        for (const file of Object.keys(assets).filter((each) => each.endsWith(".html")))
          compilation.updateAsset(file, (page) => new sources.RawSource(edit(file, String(page.source()))));
      }),
    );
}

/** The licences of the packages that a compilation bundles, which those licences ask us to pass on. */
function licenceNotices(compilation) {
  const folders = new Set();
  for (const module of compilation.modules) {
    for (const { resource } of module.modules ?? [module]) {
      const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(resource ?? "")?.[0];
      if (folder && existsSync(join(folder, "package.json"))) folders.add(folder);
    }
  }
  const packagesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text =
      files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n") || `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`).join(`\n${"-".repeat(80)}\n\n`);
}

module.exports = { editPages, emitFiles, licenceNotices };
