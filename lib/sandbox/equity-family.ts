import { FLOAT_WEIGHTED, MOMENTUM, PRICE_WEIGHTED } from "../methodology/equity-rules";
import { parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { template } from "../methodology/templates";

const FAMILY = "\nfamily: Simulated Equities";

/** Those companies have indices of their own, and faults in their data for the checks to find. */
const withoutCryptoEconomy = (rules: string): string =>
  rules.replace("selection:", "selection:\n      - { step: fact-screen, fact: crypto_economy, mustBe: false }");

/** Indices on the broad simulated market, with the rules of the equity templates. */
export function equityFamily(): Methodology[] {
  return [
    template(
      {
        ticker: "SIM150",
        name: "Simulated World 150",
        summary: "The 150 largest simulated stocks by free float, within UCITS limits.",
        from: "2024-06-21",
        more: `${FAMILY}
benchmark: SIMULATED-MARKET
variants:
  - { ticker: SIM150N, returnType: net }
  - { ticker: SIM150GE, returnType: gross, currency: EUR }`,
      },
      withoutCryptoEconomy(FLOAT_WEIGHTED),
    ),
    template(
      {
        ticker: "SIM30",
        name: "Simulated Average 30",
        summary: "One share of each of thirty simulated stocks that a committee chooses.",
        from: "2024-06-21",
        more: `${FAMILY}\nbenchmark: SIM150`,
      },
      PRICE_WEIGHTED,
    ),
    template(
      {
        ticker: "SIMMOM",
        name: "Simulated Momentum 40",
        summary: "The forty simulated stocks that rose most in a year, weighted by inverse volatility.",
        from: "2024-12-20",
        more: `${FAMILY}\nbenchmark: SIM150`,
      },
      withoutCryptoEconomy(MOMENTUM),
    ),
  ].map(({ name, source }) => parseMethodology(source, name));
}
