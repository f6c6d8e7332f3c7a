/** What --help prints. */
export const usage = (command: string): string => `Usage: ${command} [file] [options]

Fits an economy to the prices, yields and equities in a CSV or xlsx file, monthly, quarterly or annual, and projects it
from the last date. With no file it projects the US economy from 2025. It prints the results, and writes a report with
charts to macrosim-report.html in the current folder.

The run
  --paths N, --years N, --seed N   its size (default 10000, 50 and 1)
  --out FILE               also writes the scenarios, as .csv, .arrow, .feather or .parquet
  --out-step STEP          annual or quarterly, for a smaller file (default: the data's step)
  --maturities 1,10        the years of the spot rates in that file (default 1,2,5,10,20,30)
  --preset NAME            with no file: us-2025 (the default), or uk-2009 for the UK Wilkie model

Views of the long run (default: the sample's levels). Each rate is continuous, a year, and needs its unit: 2% or 200bp.
  --inflation 2%           the rise in prices
  --nominal 4%             the median spot curve: level, or by years as in 1:3.5%,10:4.25%
  --equity-premium 4%      the mean log return of equities over cash
  --real-wage-growth 1%    the rise in wages over prices (default 0%)
  --horizon YEARS          when the medians reach the views on inflation and the curve
  --floor -1%              the level that no nominal rate reaches

The economy's columns (default: found by their headings and figures)
  --prices NAME            a consumer price index
  --yields A=1,B=10        nominal yields, with their years where the headings lack them; may be repeated
  --real-yields A=5,B=10   real yields, or none
  --equities NAME          total returns or a total return index, or none
  --quotes par|spot        what the yields are
  --coupons N              of par yields: coupons a year (default 2)
  --compounding C          of spot rates: continuous (the default), annual or semiannual
  --yield-units percent|decimal, --return-units percent|decimal
  --equities-as return|log-return|factor|index   a factor is 1 + return

Any file
  --from DATE, --to DATE   the part of history to fit
  --interpolate            fills gaps within a series
  --where KEY=VALUE        picks some rows from a file of many series; may be repeated
  --frequency F            annual, quarterly, monthly or daily, for a file that mixes them
  --sheet NAME             the sheet of a workbook
  --date-order ORDER       day-first, month-first or year-first, for dates such as 01/02/2003
  --decimal MARK           settles numbers such as 1,234

One series, from a file that holds one or by its name
  --column NAME            the series to fit
  --as prices|rate         prices get Wilkie's inflation model, and a rate Ornstein-Uhlenbeck (default: guessed)

An annual file with a price_index column gets a Wilkie fit, unless --prices is given. Its other columns are optional:
wage_index, share_price or dividend_index, and in percent dividend_yield, consols_yield, bank_rate and real_yield.
  --short-rate levels            the form of bank_rate that stands rates near zero
  --expected-inflation implied   starts the long rate with its usual volatility`;
