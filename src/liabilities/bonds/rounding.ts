/** Rounds as markets do: in decimal, with halves away from zero. */
export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  const scaled = Math.abs(value) * scale;
  // Fifteen digits restore a decimal half that binary arithmetic left just below it, as in 1.005 × 100.
  const whole = Math.round(scaled < 1e14 ? Number(scaled.toPrecision(15)) : scaled);
  return (Math.sign(value) * whole) / scale + 0;
}
