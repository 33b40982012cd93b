// The teacher's decisions. Each is stored under the fingerprint of the work that it is about, so it comes
// back when that work is marked again, and is never applied to other work. No name is stored.
import type { Ruling } from "../protocol";

export const NO_RULING: Ruling = { doubtsAreRight: {}, score: null };
export const decidesAnything = ({ doubtsAreRight, score }: Ruling) => score !== null || Object.keys(doubtsAreRight).length > 0;

const keyOf = (fingerprint: string) => `kmachine/1/ruling/${fingerprint}`;
/** Those that the browser would not store. */
const unstored = new Map<string, Ruling>();

export const areAllStored = () => unstored.size === 0;

export function rulingOn(fingerprint: string): Ruling {
  try {
    return unstored.get(fingerprint) ?? { ...NO_RULING, ...JSON.parse(localStorage.getItem(keyOf(fingerprint)) ?? "{}") };
  } catch {
    return NO_RULING;
  }
}

export function keepRuling(fingerprint: string, ruling: Ruling): void {
  try {
    if (decidesAnything(ruling)) localStorage.setItem(keyOf(fingerprint), JSON.stringify(ruling));
    else localStorage.removeItem(keyOf(fingerprint));
    unstored.delete(fingerprint);
  } catch {
    unstored.set(fingerprint, ruling);
  }
}
