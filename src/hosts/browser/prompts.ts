// The page's own notices and questions. All text is set as text.

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : String(error);

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** What each button does, by its label. */
type Actions = Readonly<Record<string, () => unknown>>;

/** A bar under the masthead. */
export class Notice {
  constructor(private readonly bar: HTMLElement) {}

  show(text: string, actions: Actions = {}): void {
    const buttons = Object.entries(actions).map(([textContent, onclick]) => create("button", { textContent, onclick }));
    this.bar.replaceChildren(create("p", { textContent: text }), ...buttons);
    this.bar.hidden = false;
  }

  /** Shows the outcome of something that the user asked for, until it is dismissed. */
  report(text: string, hasFailed = false, actions: Actions = {}): void {
    this.bar.classList.toggle("failed", hasFailed);
    this.show(text, { ...actions, Dismiss: () => this.hide() });
  }

  hide(): void {
    this.bar.hidden = true;
  }
}

export interface Choice<T> {
  readonly label: string;
  readonly detail?: string;
  readonly value: T;
}

/** Asks in a modal dialog. Resolves to the value chosen, or to undefined for Cancel and Esc. */
export function ask<T>(title: string, text: string, choices: readonly Choice<T>[]): Promise<T | undefined> {
  const buttons = choices.map(({ label, detail }, i) =>
    create(
      "button",
      { value: String(i), textContent: label },
      ...(detail ? [create("small", { textContent: detail })] : []),
    ),
  );
  const isList = choices.some(({ detail }) => detail);
  const cancel = create("button", { value: "cancel", textContent: "Cancel", autofocus: !isList });
  const dialog = create(
    "dialog",
    { className: "question", ariaLabel: title, returnValue: "cancel" },
    create("h2", { textContent: title }),
    create("p", { textContent: text }),
    create("form", { method: "dialog", className: isList ? "list" : "" }, ...buttons, cancel),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(choices[Number(dialog.returnValue || NaN)]?.value);
    }),
  );
}
