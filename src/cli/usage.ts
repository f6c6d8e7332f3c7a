/** What --help prints. */
export const usage = (command: string): string => `Usage: ${command} [file] [options]

With no file: projects the UK Wilkie model.

An annual file with a price_index column gets a Wilkie fit. Its other columns are optional: wage_index, share_price or
dividend_index, and in percent dividend_yield, consols_yield, bank_rate and real_yield. From any other CSV or xlsx
file, one series is fitted. Either way, a report with charts is written to macrosim-report.html in the current folder.

  --column NAME       the series to fit
  --as prices|rate    a price index gets Wilkie's inflation model, and a rate Ornstein-Uhlenbeck (default: guessed)
  --where KEY=VALUE   picks one series from a file of many; may be repeated
  --frequency F       annual, quarterly, monthly or daily, for a file that mixes them
  --sheet NAME        the sheet of a workbook
  --date-order ORDER  settles dates such as 01/02/2003; the error that asks for it lists the orders
  --decimal MARK      settles numbers such as 1,234
  --from DATE, --to DATE   the part of history to fit
  --short-rate levels      in a Wilkie fit, the form of bank_rate that stands rates near zero
  --expected-inflation implied   starts the long rate with its usual volatility
  --interpolate       fill gaps within a series
  --paths N, --years N, --seed N   the size of the run (default 10000, 50 and 1)`;
