// An invented book of three lines, with programmes and quotes for it. The run's number keeps results from being reused.
const book = (run) => [
  ["line", "arrivals", "severity", "attritional"],
  ["Fire", 10, `pareto1(1.8, ${500_000 + run})`, "lognormal(mean=20000000, cv=0.15)"],
  ["Motor", "negbin(20, 32)", "lognormal(mean=300000, cv=2.5)", "gamma(mean=30000000, cv=0.08)"],
  ["Storm", 1.5, "lomax(2.2, 6000000)", null],
];

const programmes = [
  ["programme", "cover", "lines", "aad", "reinstatements", "premium"],
  ...Array.from({ length: 20 }, (_, p) => {
    const [retention, top] = [1 + (p % 5) / 2, 10 + 5 * Math.floor(p / 5)];
    return [
      [
        `P${p}`,
        `${5 - retention}m xs ${retention}m`,
        "Fire, Motor",
        p % 2 ? null : "1m",
        "3@100%",
        `${4.5 - retention}m`,
      ],
      [`P${p}`, `${top}m xs 5m`, "Fire, Motor", null, "1@100%", "2m"],
      [`P${p}`, `${2 * top}m xs ${4 + 2 * retention}m`, "Storm", null, "1@100%", "3m"],
    ];
  }).flat(),
];

/** Each quote is a limit, an attachment and a premium, in millions. */
const quotesFor = (line, reinstatements, quotes) =>
  quotes.split(", ").map((quote) => {
    const [limit, attachment, premium] = quote.split(" ");
    return [`${limit}m xs ${attachment}m`, line, reinstatements, `${premium}m`];
  });

const quotes = [
  ["cover", "lines", "reinstatements", "premium"],
  ...quotesFor("Fire", "2@100%", "1 1 0.9, 3 2 0.9, 5 5 0.5, 10 10 0.35, 30 20 0.36, 8 2 1.5, 15 5 0.85"),
  ...quotesFor("Motor", "unlimited", "1 1 0.9, 3 2 0.7, 5 5 0.25, 10 10 0.12, 8 2 0.95"),
  ...quotesFor(
    "Storm",
    "1@100%",
    "5 5 1.2, 10 10 1.2, 20 20 1.1, 40 40 0.9, 80 80 0.8, 30 10 2.2, 100 20 2.4, 200 160 0.7",
  ),
];

module.exports = { book, programmes, quotes };
