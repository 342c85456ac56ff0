// Small pieces of English.

/** Such as "a, b and c". There must be at least one. */
export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items[0];
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
