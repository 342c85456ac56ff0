import { Compilation, sources, type Compiler } from "webpack";

type Plugin = (compiler: Compiler) => void;

/** A webpack plugin that adds the files, by name, that `generate` returns. */
export function emitFiles(generate: () => Record<string, string | Buffer>): Plugin {
  const name = "EmitFiles";
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE }, () => {
        for (const [file, content] of Object.entries(generate()))
          compilation.emitAsset(file, new sources.RawSource(content));
      }),
    );
}

/** A webpack plugin that passes each finished page through `edit`. */
export function editPages(edit: (file: string, html: string) => string): Plugin {
  const name = "EditPages";
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, (assets) => {
        for (const file of Object.keys(assets).filter((each) => each.endsWith(".html")))
          compilation.updateAsset(file, (page) => new sources.RawSource(edit(file, String(page.source()))));
      }),
    );
}
