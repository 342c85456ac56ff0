// A programme settled in the plainest way, for tests to compare with. It shares no code with the product.
// A claim is {year, line, event, amount, alae}. A treaty is {kind, lines, attachment, limit, part, per, eventLimit, alae,
// index, aad, aal, reinstatements, premium, share}, where kind is "xl", "qs" or "sl".
const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);
const inLayer = (x, attachment, limit) => Math.min(Math.max(x - attachment, 0), limit);

function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

export function plainIndexFactor({ kind, inflation, margin }, pattern) {
  let deflated = 0;
  pattern.forEach((share, year) => {
    const r = Math.pow(1 + inflation, year + 0.5);
    deflated += share / { full: r, franchise: r >= 1 + margin ? r : 1, severe: Math.max(1, r / (1 + margin)) }[kind];
  });
  return total(pattern, (share) => share) / deflated;
}

/** @param byWhatIsLeft Whether an event's claims share its recovery by what is left of them, and not by their size. */
function settleTreaty(treaty, claims, patterns, byWhatIsLeft) {
  const {
    kind,
    attachment,
    limit,
    part,
    eventLimit = Infinity,
    alae,
    aad = 0,
    aal = Infinity,
    reinstatements,
  } = treaty;
  const { share = 1, premium = 0 } = treaty;
  const factor = (claim) => (treaty.index ? plainIndexFactor(treaty.index, patterns[claim.line]) : 1);
  const base = (claim) => claim.seen.amount + (alae === "included" ? claim.seen.alae : 0);
  const eventOf = (claim) => claim.event ?? claim;

  // What is settled as one loss: a claim, an event, or for a stop loss's expenses the year.
  const keyOf =
    kind === "sl" && alae === "pro rata" ? () => 0 : kind === "xl" && treaty.per === "event" ? eventOf : (x) => x;
  const losses = groupsOf(claims.all, keyOf)
    .map((group) => group.filter((claim) => claims.own.includes(claim)))
    .map((group) => {
      const size = total(group, base);
      const index = size === 0 ? 1 : size / total(group, (claim) => base(claim) / factor(claim));
      const taken =
        kind === "xl" ? inLayer(size, attachment * index, limit * index) : kind === "qs" ? part * size : size;
      return { group, size, index, taken };
    })
    .filter(({ taken }) => taken !== 0);
  for (const event of groupsOf(losses, ({ group }) => eventOf(group[0]))) {
    const taken = total(event, (loss) => loss.taken);
    if (taken > eventLimit) for (const loss of event) loss.taken *= eventLimit / taken;
  }

  const inYear = (x) => inLayer(kind === "sl" ? inLayer(x, attachment, limit) : x, aad, aal);
  let soFar = 0;
  let limits = reinstatements ? reinstatements.count + 1 : Infinity;
  let limitsUsed = 0;
  let oneLimit = limit;
  for (const { group, size, index, taken } of losses) {
    oneLimit = limit * index;
    const paid = Math.min(inYear(soFar + taken) - inYear(soFar), reinstatements ? limits * oneLimit : Infinity);
    soFar += taken;
    if (reinstatements) {
      limits -= paid / oneLimit;
      limitsUsed += paid / oneLimit;
    }
    const expensesOf = (part) => (alae === "included" || alae === "pro rata" ? part.alae : 0);
    const costOf = (part) => part.amount + expensesOf(part);
    const weightOf = (claim) => costOf(byWhatIsLeft ? claim.left : claim.seen);
    const onGroup = (share * paid * total(group, ({ seen }) => costOf(seen))) / size;
    const weight = total(group, weightOf);
    for (const claim of group) {
      const onClaim = (onGroup * weightOf(claim)) / weight || 0;
      const onExpenses = (onClaim * expensesOf(claim.seen)) / costOf(claim.seen) || 0;
      const onAmount = onClaim - onExpenses;
      claim.paid.set(treaty, onAmount + onExpenses);
      claim.left.amount -= onAmount;
      claim.left.alae -= onExpenses;
      if (claim.left.amount < 0 && claim.left.alae > 0)
        claim.left = { amount: 0, alae: claim.left.alae + claim.left.amount };
    }
  }
  if (!reinstatements) return 0;
  const reinstated = Math.min(limitsUsed, reinstatements.count, Math.max(0, aal / oneLimit - 1));
  return share * premium * reinstatements.rate * reinstated;
}

/** For each treaty, what it pays on each claim, and its reinstatement premium in each year that has claims. */
export function plainSettlement(listed, treaties, patterns = []) {
  const claims = listed.map((claim) => ({
    ...claim,
    left: { amount: claim.amount, alae: claim.alae ?? 0 },
    paid: new Map(),
  }));
  const reinstating = treaties.map(() => new Map());
  for (const all of groupsOf(claims, ({ year }) => year)) {
    treaties.forEach((treaty, i) => {
      const own = all.filter(({ line }) => treaty.lines.includes(line));
      let byWhatIsLeft = false;
      for (const claim of own) {
        const before = treaties.slice(0, i).findLast(({ lines }) => lines.includes(claim.line));
        const isTower =
          before?.kind === "xl" && treaty.kind === "xl" && (before.per ?? "risk") === (treaty.per ?? "risk");
        if (!isTower) claim.seen = { ...claim.left };
        else if (treaty.per === "event" && String(before.lines) !== String(treaty.lines)) byWhatIsLeft = true;
      }
      reinstating[i].set(all[0].year, settleTreaty(treaty, { all, own }, patterns, byWhatIsLeft));
    });
  }
  return treaties.map((treaty, i) => ({
    byClaim: claims.map(({ paid }) => paid.get(treaty) ?? 0),
    reinstating: reinstating[i],
  }));
}

export const LINE_NAMES = ["Fire", "Motor"];

export function treatyRows(treaties) {
  const cover = ({ kind, attachment, limit, part }) =>
    kind === "qs" ? `quota(${part})` : `${kind === "sl" ? "stoploss" : "layer"}(${attachment}, ${limit})`;
  const index = ({ kind, inflation, margin }) => `${kind}(${inflation}${kind === "full" ? "" : `, ${margin}`})`;
  const reinstatements = ({ count, rate }) => (count === 0 ? "none" : `${count}@${100 * rate}%`);
  return [
    "name cover lines per event_limit alae index_clause aad aal reinstatements premium share".split(" "),
    ...treaties.map((treaty, i) =>
      [
        ...[`T${i + 1}`, cover(treaty), treaty.lines.map((line) => LINE_NAMES[line]).join(", "), treaty.per],
        ...[treaty.eventLimit, treaty.alae, treaty.index && index(treaty.index), treaty.aad, treaty.aal],
        ...[treaty.reinstatements && reinstatements(treaty.reinstatements), treaty.premium, treaty.share ?? 1],
      ].map((cell) => cell ?? ""),
    ),
  ];
}

export function lossRows(claims) {
  const hasExpenses = claims.some(({ alae }) => alae !== undefined);
  return [
    ["year", "line", "event", "amount", ...(hasExpenses ? ["alae"] : [])],
    ...claims.map(({ year, line, event, amount, alae }) => [
      ...[year, LINE_NAMES[line], event ? `${event}-${year}` : "", amount],
      ...(hasExpenses ? [alae] : []),
    ]),
  ];
}
