// Days in Excel's numbering, as dates and as text.

export const MILLISECONDS_A_DAY = 86_400_000;
/** Excel's number for 1 January 1970, from which JavaScript counts. */
const EPOCH = 25_569;

/** The start of the day, in UTC. */
export function calendarDate(date: number): Date {
  return new Date((Math.floor(date) - EPOCH) * MILLISECONDS_A_DAY);
}

/** The day's number, with the time of day as its fraction. */
export function dayNumber(date: Date): number {
  return date.getTime() / MILLISECONDS_A_DAY + EPOCH;
}

export function isoDate(date: number): string {
  return calendarDate(date).toISOString().slice(0, 10);
}
