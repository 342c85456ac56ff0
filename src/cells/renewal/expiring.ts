/** Whether a programme's name says that it is the expiring one, as "Expiring 2025" does. */
export const looksExpiring = (name: string): boolean =>
  /^expiring\b[\s\d/()-]*(programme|program)?[\s\d/()-]*$|^[\s\d/-]+expiring$/i.test(name);
