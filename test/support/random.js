/** A seeded source of whole numbers below a bound. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled(items, random) {
  const left = [...items];
  return Array.from({ length: left.length }, () => left.splice(random(left.length), 1)[0]);
}
