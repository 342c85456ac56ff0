// The shares that lie a few steps from given ones. Shares are placed in twentieths, or at the most that is on offer.

const STEPS = 20;

export const stepAtOrBelow = (share: number): number => Math.floor(share * STEPS + 1e-9) / STEPS;

/** A share after some steps up or down, unless that would pass an end. */
function stepped(share: number, offer: number, steps: number): number | undefined {
  const top = Math.ceil(offer * STEPS - 1e-9);
  const place = Math.ceil(share * STEPS - 1e-9) + steps;
  return place < 0 || place > top ? undefined : Math.min(offer, place / STEPS);
}

/** One share moved by a step or to either end, and one share raised while another is lowered. */
export function* nearMoves(shares: readonly number[], offers: readonly number[]): Generator<number[]> {
  for (const [j, share] of shares.entries()) {
    const raised = stepped(share, offers[j], 1);
    const lowered = stepped(share, offers[j], -1);
    if (lowered !== undefined) yield* [shares.with(j, lowered), shares.with(j, 0)];
    if (raised === undefined) continue;
    yield* [shares.with(j, raised), shares.with(j, offers[j])];
    for (const [k, other] of shares.entries()) {
      if (k === j || other === 0) continue;
      yield shares.with(j, raised).with(k, stepped(other, offers[k], -1) as number);
      yield shares.with(j, Math.min(offers[j], stepAtOrBelow(share + other))).with(k, 0);
    }
  }
}

/** Up to three shares moved at once, by ever more steps in all. A limit is followed along its edge by such moves. */
export function* farMoves(shares: readonly number[], offers: readonly number[]): Generator<number[]> {
  function* spread(from: readonly number[], first: number, count: number, steps: number): Generator<number[]> {
    if (steps === 0) yield [...from];
    if (steps === 0 || count === 0) return;
    for (let j = first; j < from.length; j++) {
      for (let own = count === 1 ? steps : 1; own <= steps; own++) {
        for (const share of [own, -own].map((each) => stepped(from[j], offers[j], each)))
          if (share !== undefined) yield* spread(from.with(j, share), j + 1, count - 1, steps - own);
      }
    }
  }
  for (let steps = 2; steps <= 2 * STEPS; steps++) yield* spread(shares, 0, 3, steps);
}
