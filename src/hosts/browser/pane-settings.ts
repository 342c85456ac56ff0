let saved: string | undefined;

/** The pane's settings, as text that is kept with the browser workbook. Only the pane reads into it. */
export const paneSettings = {
  read: (): string | undefined => saved,
  write(text: string): void {
    saved = text;
  },
};
