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
