import type { Company } from "./company";

// Every company is invented. Each corporate action befalls one that is a constituent at the time.

type Row = readonly [name: string, exchange: Company["exchange"], size: number, more?: Partial<Company>];

const BY_CATEGORY: Readonly<Record<string, readonly Row[]>> = {
  miner: [
    [
      "Hashfall Mining",
      "XNAS",
      30,
      {
        growth: { "2022-09-01": 0.3, "2022-12-21": 0.04, "2026-06-30": 0.04 },
        actions: [{ date: "2022-12-21", kind: "insolvency", ofPrice: 0.1 }],
      },
    ],
    [
      "Deepseam Digital",
      "XNAS",
      14,
      {
        actions: [
          { date: "2023-02-14", kind: "split", ratio: 0.2 },
          { date: "2025-09-16", kind: "rights", ratio: 0.25, ofPrice: 0.7 },
        ],
      },
    ],
    ["Coldrun Hydro Mining", "XTSE", 4],
    ["Ochrefield Compute", "XASX", 3],
    // Just too small in July 2025.
    ["Tinpan Mining", "XNAS", 0.6, { growth: { "2025-07-24": 1.2 } }],
  ],
  chips: [
    [
      "Waferline",
      "XNAS",
      600,
      {
        dividends: 0.004,
        // The second falls between a selection and its rebalance.
        actions: [
          { date: "2022-06-07", kind: "split", ratio: 2 },
          { date: "2025-07-29", kind: "split", ratio: 4 },
        ],
      },
    ],
    [
      "Polderlith",
      "XAMS",
      250,
      { dividends: 0.012, actions: [{ date: "2024-10-15", kind: "buyback", ratio: 0.05, ofPrice: 1.15 }] },
    ],
    ["Kirameki Silicon", "XTKS", 120, { dividends: 0.02 }],
    ["Etchwerk", "XETR", 30],
    ["Dieforge", "XNYS", 8],
    ["Reefgate Semiconductor", "XSIM", 400],
  ],
  // From the takeover until the new listing there are too few, and a chip maker fills the place.
  exchange: [
    ["Bellquay Markets", "XNYS", 70, { dividends: 0.02 }],
    [
      "Thamesreach Exchange",
      "XLON",
      45,
      { dividends: 0.016, actions: [{ date: "2022-03-29", kind: "rights", ratio: 0.5, ofPrice: 0.8 }] },
    ],
    [
      "Orderwell",
      "XNAS",
      12,
      { actions: [{ date: "2024-06-18", kind: "takeover", other: "BELLQUAY", ratio: 0.3, ofPrice: 1 }] },
    ],
    ["Tickhaven", "XNAS", 9, { listed: "2025-06-05" }],
  ],
  payment: [
    [
      "Tillbridge Payments",
      "XNYS",
      300,
      { dividends: 0.008, actions: [{ date: "2023-09-26", kind: "spin_off", other: "TILLSPRIG", ratio: 0.1 }] },
    ],
    [
      "Monnaiva",
      "XPAR",
      90,
      {
        actions: [
          { date: "2025-07-08", kind: "dividend", ofPrice: 0.01 },
          { date: "2025-07-08", kind: "special_dividend", ofPrice: 0.06 },
        ],
      },
    ],
    ["Kronvia Pay", "XSTO", 35, { actions: [{ date: "2025-12-09", kind: "takeover", ofPrice: 1 }] }],
    ["Pursewick", "XLON", 5],
    ["Tillsprig Wallets", "XNYS", 2, { listed: "2023-09-26" }],
  ],
  blockchain: [
    [
      "Ledgerholm Systems",
      "XNYS",
      130,
      {
        dividends: 0.03,
        // A stake in a company that is listed already.
        actions: [{ date: "2025-10-07", kind: "spin_off", other: "NONCEWORKS", ratio: 0.05 }],
      },
    ],
    ["Kettenfeld Software", "XETR", 100, { actions: [{ date: "2023-05-23", kind: "stock_dividend", ratio: 0.1 }] }],
    ["Merklewood", "XTSE", 25, { actions: [{ date: "2026-03-17", kind: "delisting" }] }],
    ["Nonceworks", "XNAS", 4],
    // Large enough, and hardly traded.
    ["Stillwasser Chain", "XSWX", 40, { turnover: 0.00005 }],
  ],
  ecommerce: [
    ["Cartwhistle", "XNAS", 500],
    [
      "Ichibako",
      "XTKS",
      60,
      { dividends: 0.01, actions: [{ date: "2024-12-10", kind: "special_dividend", ofPrice: 0.05 }] },
    ],
    ["Parcelroo", "XASX", 6],
  ],
  bank: [
    ["Stonevault Bancorp", "XNYS", 200, { dividends: 0.03 }],
    ["Firnhorn Bank", "XSWX", 50, { actions: [{ date: "2023-03-21", kind: "nationalisation", ofPrice: 0.6 }] }],
    ["Maplemoor Brokers", "XTSE", 10, { dividends: 0.035 }],
    ["Quillgate Securities", "XLON", 2],
  ],
  asset_manager: [
    ["Keywarden Trust", "XNYS", 110, { dividends: 0.025 }],
    ["Tresorin Custody", "XSWX", 30, { dividends: 0.04, withholdingTax: "0.15" }],
    ["Southerlee Funds", "XASX", 4],
  ],
};

export const COMPANIES: readonly Company[] = [
  ...Object.entries(BY_CATEGORY).flatMap(([category, rows]) =>
    rows.map(([name, exchange, size, more]) => ({
      id: name.split(" ")[0]!.toUpperCase(),
      name,
      exchange,
      category,
      size,
      ...more,
    })),
  ),
  { id: "HODL", name: "Crypto Basket ETP", exchange: "XSWX", size: 0.15 },
];
