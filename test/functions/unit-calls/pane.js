// Round layers stay round only in powers of ten, so the advice is tried on quotes.
export const CALLS = {
  COVER_CHECK: (loss, k) => [2, loss, `layer(${k}, ${4 * k})`, [[0.5 * k], [1.7 * k], [3.1 * k], [9 * k]], 3],
  ADVICE: (loss, k) => [
    3,
    loss,
    0.1,
    null,
    [
      [`layer(${1.5 * k}, ${4 * k})`, 0.7 * k],
      [`layer(${3 * k}, ${9 * k})`, null],
    ],
    0.3,
    0.01,
  ],
};

export const WITHOUT_UNIT = ["SENTENCE", "LINES", "HEADLINE", "HEADED", "FIRST_ROWS"];
