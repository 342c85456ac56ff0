/** The width of the report's text in CSS pixels: what A4 and US Letter both hold inside their margins. */
export const PAGE_WIDTH = 680;
/** A table of more rows than this may be divided between pages. */
export const LONG_TABLE = 12;

/** The look of the report's page. It is plain CSS, since the same text goes into the saved file. */
export const PAGE_STYLE = `
.cedant-page { width: ${PAGE_WIDTH}px; margin: 0 auto; color: #1b1b1b; background: #fff; overflow-wrap: break-word;
  font: 11.5px/1.35 "Segoe UI", system-ui, sans-serif; print-color-adjust: exact; }
.cedant-page header { display: flex; justify-content: space-between; align-items: baseline; gap: 16px;
  border-bottom: 2px solid #0f6cbd; padding-bottom: 4px; }
.cedant-page h1 { margin: 0; font-size: 20px; font-weight: 600; }
.cedant-page h2 { margin: 12px 0 3px; font-size: 13px; font-weight: 600; color: #0f548c; break-after: avoid; }
.cedant-page p { margin: 4px 0; }
.cedant-page .sentence { margin: 12px 0 8px; font-size: 15px; font-weight: 600; }
.cedant-page .quiet { color: #555; font-size: 11px; }
.cedant-page .notice { margin: 8px 0; padding: 3px 8px; border-left: 3px solid #bc4b09; background: #fdf3ea; }
.cedant-page h2 + .text { break-after: avoid; }
.cedant-page table + .quiet { break-before: avoid; }
.cedant-page > ul { font-size: 11px; margin: 0; padding-left: 18px; list-style: disc; }
.cedant-page > ul > li, .cedant-page table:not(.long) { break-inside: avoid; }
.cedant-page table { width: 100%; margin: 4px 0; border-collapse: collapse; font-size: 11px;
  font-variant-numeric: tabular-nums; }
.cedant-page caption { text-align: left; font-weight: 600; padding: 4px 0 2px; }
.cedant-page tbody { break-inside: avoid; border-bottom: 1px solid #ddd; }
.cedant-page th, .cedant-page td { padding: 1px 6px; text-align: left;
  vertical-align: top; white-space: pre-line; }
.cedant-page th { font-weight: 600; vertical-align: bottom; background: #f0f3f6; }
.cedant-page .number { text-align: right; }
.cedant-page .number + :not(.number) { padding-left: 14px; }
.cedant-page .remark { padding-top: 0; color: #555; font-size: 10px; }
.cedant-page dl { display: grid; grid-template-columns: 1fr 1fr; gap: 0 24px; margin: 4px 0; font-size: 11px; }
.cedant-page dl > div { display: flex; justify-content: space-between; gap: 12px; padding: 1px 0;
  border-bottom: 1px solid #eee; break-inside: avoid; }
.cedant-page dl > .long { grid-column: 1 / -1; }
.cedant-page dt { color: #555; flex-shrink: 0; }
.cedant-page dd { margin: 0; min-width: 0; text-align: right; }
.cedant-page .head { display: flex; flex-wrap: wrap; gap: 4px 32px; margin: 6px 0 0; font-size: 12px; }
.cedant-page .head > div { display: block; padding: 0; border: 0; }
.cedant-page .head dt { font-size: 10px; }
.cedant-page .head dd { text-align: left; font-weight: 600; }
.cedant-page .terms { display: block; font-size: 10px; break-inside: avoid; }
.cedant-page .terms > div, .cedant-page .terms dt, .cedant-page .terms dd { display: inline; padding: 0; border: 0; }
.cedant-page .terms dt { color: inherit; font-weight: 600; }
.cedant-page .terms dt::after { content: ": "; }
.cedant-page .terms dd::after { content: " "; margin-right: 6px; }
.cedant-page figure { display: block; margin: 10px 0 0; break-inside: avoid; }
.cedant-page figcaption, .cedant-page figcaption * { font-size: 12px; font-weight: 600; }
.cedant-page figure > ul { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 0; padding: 0; list-style: none;
  font-size: 11px; }
.cedant-page figure li { display: flex; gap: 5px; align-items: center; }
.cedant-page footer { margin-top: 8px; padding-top: 4px; border-top: 1px solid #ddd; break-before: avoid; }
@media print { @page { size: portrait; margin: 12mm 14mm; } }
`;

/** The preview covers the window. While it is open, it is all that prints. */
export const PREVIEW_STYLE = `
.cedant-report { width: 100%; height: 100%; max-width: none; max-height: none; margin: 0; padding: 0; border: 0;
  background: #e6e6e6; color-scheme: light; }
.cedant-report .bar { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; justify-content: center;
  gap: 8px; padding: 8px; background: #fafafa; border-bottom: 1px solid #ccc; }
.cedant-report .bar > p { flex-basis: 100%; margin: 0; text-align: center; font-size: 12px; line-height: 16px; }
.cedant-report .paper { width: fit-content; margin: 16px auto; padding: 32px; background: #fff;
  box-shadow: 0 1px 6px #0003; }
@media print {
  html, body { height: auto !important; overflow: visible !important; background: #fff !important; }
  html body { display: block !important; }
  html body > :not(.cedant-report), .cedant-report .bar, .cedant-report::backdrop { display: none !important; }
  html body > .cedant-report { display: block !important; position: absolute; inset: 0 0 auto; height: auto;
    overflow: visible; background: #fff; }
  .cedant-report .paper { margin: 0 auto; padding: 0; box-shadow: none; zoom: 1 !important; }
}
`;
