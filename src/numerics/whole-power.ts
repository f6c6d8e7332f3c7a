/** `base` to a whole power from 0, by squaring: `**` takes ten times as long. */
export function wholePower(base: number, power: number): number {
  // The usual powers, those under 32, need no loop.
  const second = base * base;
  const fourth = second * second;
  const eighth = fourth * fourth;
  let square = eighth * eighth;
  let product = power & 1 ? base : 1;
  if (power & 2) product *= second;
  if (power & 4) product *= fourth;
  if (power & 8) product *= eighth;
  if (power & 16) product *= square;
  for (let rest = power >> 5; rest > 0; rest >>= 1) {
    square *= square;
    if (rest & 1) product *= square;
  }
  return product;
}
