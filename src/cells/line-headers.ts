/** What the column of a book's lines may be headed, in lower case. */
export const LINE_HEADERS = [
  "line",
  "lines",
  "name",
  "class",
  "class of business",
  "line of business",
  "lob",
  "segment",
];

/** The entries under a treaty's `lines` that stand for every line of the book. */
export const ALL_LINES = /^(all( lines| classes)?|whole account)$/i;
