/** The library's options, and the flags that set them. */
const FLAGS: Readonly<Record<string, string>> = {
  'longRun.inflation': '--inflation',
  'longRun.nominal': '--nominal',
  'longRun.equityPremium': '--equity-premium',
  'longRun.realWageGrowth': '--real-wage-growth',
  'longRun.horizon': '--horizon',
};

/** A message of the economy's, with its remedies as they are typed on the command line. */
export function withFlags(message: string): string {
  return message
    .replace(/longRun\.\w+/g, (option) => FLAGS[option] ?? option)
    .replace(/a floor such as (-?\d+\.\d+)/, (_, floor) => `--floor ${Number(`${floor}e2`)}% or lower`)
    .replace('Fit an equityIndex too.', 'Name their column with --equities NAME.')
    .replace(/ Rates are decimals: 0\.03, not 3\./, '');
}
