/** Two independent 32-bit lanes. For identity and for noticing damage; it does not resist an attacker. */
export function hashLanes(text: string): [number, number] {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + unit, 0x85ebca77);
    high ^= high >>> 13;
  }
  low = Math.imul(low ^ (high >>> 16), 0xc2b2ae3d);
  high = Math.imul(high ^ (low >>> 16), 0x27d4eb2f);
  return [(low ^ (low >>> 15)) >>> 0, (high ^ (high >>> 15)) >>> 0];
}

/** The 64 bits of `hashLanes` as 14 characters of base 36, seven for each lane. */
export function hashText(text: string): string {
  const [low, high] = hashLanes(text);
  return low.toString(36).padStart(7, "0") + high.toString(36).padStart(7, "0");
}
