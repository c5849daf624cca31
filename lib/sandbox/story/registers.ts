import { changeAccount } from "../../access/accounts/accounts";
import { grantEntitlement } from "../../governance/licences/entitlements";
import { createOrganisation } from "../../governance/licences/organisations";
import { complain } from "../../governance/registers/complain";
import { addEntry, takeStep } from "../../governance/registers/keep";
import { readRegister } from "../../governance/registers/read-registers";
import type { Role } from "../../platform/actor";
import { loadIndices } from "../../calculation/indices";
import type { Cast, Scene } from "./cast";

const idOf = (cast: Cast, role: Role): string => cast.as(role).actor!.id;

async function tickersLike(cast: Cast, pattern: RegExp): Promise<string[]> {
  return (await loadIndices(cast.visitor.db)).map(({ ticker }) => ticker).filter((ticker) => pattern.test(ticker));
}

/** Takes a step on the open entry whose title has these words, and returns its id. */
async function act(
  cast: Cast,
  role: Role,
  [register, words]: [string, string],
  step: string,
  values: object,
): Promise<string> {
  const entries = await readRegister(cast.as(role), register);
  const { id, history } = entries.find(({ title, closed }) => !closed && title.includes(words))!;
  await takeStep(cast.as(role), { register, id, step, seen: history.length, values });
  return id;
}

async function addSampleClient(cast: Cast, name: string, licence: string): Promise<void> {
  const administrator = cast.as("administrator");
  const organisationId = await createOrganisation(administrator, { name });
  await changeAccount(administrator, { id: idOf(cast, "client"), organisationId });
  await grantEntitlement(administrator, organisationId, licence);
}

const MVIS = /^MV(?!LEADV)/;

async function reviewStatements(cast: Cast, held: string): Promise<void> {
  await addEntry(cast.as("compliance"), "statement-reviews", {
    title: "Statements of the digital asset indices",
    owner: idOf(cast, "compliance"),
    due: held,
    indices: await tickersLike(cast, /^(MV(?!BTCO)|MOON)/),
  });
  await act(cast, "compliance", ["statement-reviews", "digital asset"], "record", {
    held,
    administrator: "Sample administrator",
    type: "None of the types of Title III: this is a sample, and no product uses it",
    contributions: "Not used",
    rationale:
      "Fixed rules on observable prices let anyone repeat a level, and let a product follow the index without relying on judgement.",
    esg: "The index pursues no ESG objective, and its rules take no ESG factor into account.",
    climate: "The methodology is not aligned with a target of reducing carbon emissions, or with the Paris Agreement.",
    esgRange:
      "The administrator provides no EU Climate Transition Benchmark, no EU Paris-aligned Benchmark, and none that pursues ESG objectives or takes ESG factors into account.",
    findings: "Each statement was read against its methodology, and is correct.",
  });
}

export const REGISTER_SCENES: readonly Scene[] = [
  {
    day: "2025-05-13",
    async play(cast) {
      const [compliance, owner] = [cast.as("compliance"), idOf(cast, "index-owner")];
      const licences = [
        ["Sample fund", "an exchange-traded note", "client@sandbox.invalid", "2024-01-01", "2026-12-31", /^MVDA/],
        ["Sample bank", "a tracker certificate", "bank@example.com", "2024-07-16", "2025-07-15", /^(MOON|SOSCRYE.)$/],
        ["Sample data vendor", "display to its subscribers", "vendor@example.com", "2023-03-01", "", /./],
      ] as const;
      for (const [licensee, product, contact, from, due, pattern] of licences) {
        const indices = await tickersLike(cast, pattern);
        const licence = await addEntry(compliance, "licences", {
          licensee,
          product,
          contact,
          from,
          due,
          owner,
          indices,
        });
        if (licensee === "Sample fund") await addSampleClient(cast, licensee, licence);
      }
      const providers = [
        ["Sample price source", "Data source", "Daily prices, supplies and volumes of digital assets.", "2025-05-30"],
        ["Sample trading desk", "Contributor", "Bid and ask quotes for the over-the-counter prices.", "2025-06-20"],
        ["Sample hosting provider", "Outsourced provider", "Runs the servers, and keeps the backups.", "2025-11-28"],
      ];
      for (const [name, kind, service, due] of providers) {
        await addEntry(compliance, "providers", { name, kind, service, due, owner: idOf(cast, "compliance") });
      }
      const reviews = [
        ["Annual review of the digital asset indices", "2025-05-30", MVIS],
        ["Annual review of the leaders and platform indices", "2025-07-18", /^(MVLEADV|MOON)$/],
      ] as const;
      for (const [title, due, pattern] of reviews) {
        const indices = await tickersLike(cast, pattern);
        await addEntry(cast.as("oversight"), "methodology-reviews", { title, due, owner, indices });
      }
    },
  },
  {
    day: "2025-05-20",
    async play(cast) {
      await addEntry(cast.as("board"), "conflicts", {
        interest: "I have held ether in a personal account since 2021.",
        assets: "ETH",
      });
    },
  },
  {
    day: "2025-05-28",
    async play(cast) {
      const about = await act(cast, "index-owner", ["methodology-reviews", "digital asset"], "minute", {
        held: "2025-05-28",
        conclusion: "No change",
        present: "The index owner, oversight, compliance and the board",
        minutes:
          "The size bands and the liquidity screens still describe the market. Turnover at the monthly reviews was discussed, and the buffers were found adequate.\n\nSupply figures rest on a single source. The meeting asked for a second one to check them against, and for the present check to be written down.",
      });
      await reviewStatements(cast, "2025-05-28");
      const actions = [
        ["Write down how supply figures are checked before a review", "2025-06-13", "operator"],
        ["Find a second source for supply figures", "2025-07-11", "supervisor"],
      ] as const;
      for (const [title, due, role] of actions) {
        await addEntry(cast.as("oversight"), "actions", { about, title, due, owner: idOf(cast, role) });
      }
      await act(cast, "compliance", ["providers", "price source"], "assess", {
        assessed: "2025-05-27",
        result: "Needs improvement",
        findings:
          "Prices arrive on time. Supply figures are revised without notice, which the source has undertaken to change.",
        due: "2025-11-27",
      });
    },
  },
  {
    day: "2025-06-03",
    async play(cast) {
      const complaint = {
        name: "Sample investor",
        email: "investor@example.com",
        complaint: "The closing level of 2 June does not agree with the prices that my exchange showed at midnight.",
        indices: ["MVDA"],
      };
      await complain(cast.visitor, complaint, "192.0.2.1");
      await act(cast, "oversight", ["complaints", "MVDA"], "assign", {
        owner: idOf(cast, "compliance"),
        due: "2025-06-17",
      });
    },
  },
  {
    day: "2025-06-11",
    async play(cast) {
      await act(cast, "compliance", ["complaints", "MVDA"], "resolve", {
        outcome: "Not upheld",
        findings:
          "The close was opened into its prices, and each agrees with the source. The complainant compared another time of day.",
        answer:
          "The index closes at the time that its methodology states, which is not midnight. We checked every price in that close, and the level stands. Each close on our site opens into the prices that made it.",
      });
      await act(cast, "operator", ["actions", "how supply figures"], "complete", {
        done: "The check is now the third step of the review checklist.",
      });
    },
  },
  {
    day: "2025-06-24",
    async play(cast) {
      const complaint = {
        name: "Sample adviser",
        email: "adviser@example.com",
        complaint:
          "The notice of each review comes too close to the rebalance for a small fund to trade in good order.",
      };
      await complain(cast.visitor, complaint, "192.0.2.2");
    },
  },
];
