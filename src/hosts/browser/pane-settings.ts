/** The pane's settings, as text that is kept with the browser workbook. Only the pane reads into it. */
export class PaneSettings {
  text?: string;
  onWrite?: () => void;

  write(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.onWrite?.();
  }
}
