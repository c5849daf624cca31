import { listIncidents } from "../../governance/incidents/read-incidents";
import { reportIncident } from "../../governance/incidents/report";
import { takeIncidentStep } from "../../operations/decisions/incident-steps";
import type { StepName } from "../../governance/incidents/terms";
import type { Role } from "../../platform/actor";
import type { Cast, Scene } from "./cast";

const OUTAGE = "Price feed for single-coin indices is down";
const ALARM = "Level of MVDA10 differs from a client’s own figure";
const DELAY = "A vendor showed the close of MVLEADV late";
const DARK = ["MVLTC", "MVXRP"];

/** Takes steps on the incident with this title. */
async function take(cast: Cast, title: string, ...steps: [Role, StepName, object][]): Promise<void> {
  const { id } = (await listIncidents(cast.as("operator"))).find((incident) => incident.title === title)!;
  for (const [role, name, input] of steps) await takeIncidentStep(cast.as(role), id, name, input);
}

/** A suspension seen through, a false alarm, and a disruption that still waits for compliance. */
export const INCIDENT_SCENES: readonly Scene[] = [
  {
    day: "2025-05-14",
    async play(cast) {
      await reportIncident(cast.as("operator"), {
        kind: "disruption",
        title: OUTAGE,
        description: "Intraday prices for two coins have not moved since 09:40 UTC. Tonight’s closes would be stale.",
        tickers: DARK,
        source: "monitoring",
        sourceDetail: "The morning check of price ages",
        material: true,
      });
      await take(
        cast,
        OUTAGE,
        ["operator", "inform-agent", { comment: "Rang the agent’s support desk, and confirmed it in writing." }],
        [
          "operator",
          "tell-clients",
          { cause: "The calculation agent’s price feed has stopped updating.", estimate: "within two days" },
        ],
        [
          "supervisor",
          "suspend",
          { tickers: DARK, comment: "Closes cannot be calculated on prices that we can stand behind." },
        ],
      );
    },
  },
  {
    day: "2025-05-16",
    play: (cast) =>
      take(
        cast,
        OUTAGE,
        [
          "operator",
          "investigate",
          { comment: "A certificate expired on one of the agent’s collectors. No trade was lost." },
        ],
        [
          "supervisor",
          "resume",
          { tickers: DARK, comment: "The feed is restored, and the gap has been filled and checked." },
        ],
      ),
  },
  {
    day: "2025-05-20",
    play: (cast) =>
      take(
        cast,
        OUTAGE,
        [
          "compliance",
          "review-legally",
          {
            comment:
              "The outage broke the agreed service level, and a credit is claimed. No sign of manipulation, and no case for changing agents.",
          },
        ],
        ["supervisor", "close", { comment: "All closes are published. The agent now monitors its certificates." }],
      ),
  },
  {
    day: "2025-06-05",
    async play(cast) {
      await reportIncident(cast.as("operator"), {
        kind: "error",
        title: ALARM,
        description: "The client’s replication of yesterday’s close does not match ours.",
        tickers: ["MVDA10"],
        source: "client",
        sourceDetail: "Sample fund, by mail",
        material: false,
      });
      await take(cast, ALARM, [
        "supervisor",
        "dismiss",
        { comment: "The client still used the quantities from before May’s rebalance. Our level is right." },
      ]);
    },
  },
  {
    day: "2025-06-24",
    async play(cast) {
      await reportIncident(cast.as("operator"), {
        kind: "disruption",
        title: DELAY,
        description: "Yesterday’s close was published on time, but reached one vendor’s screens three hours late.",
        tickers: ["MVLEADV"],
        source: "agent",
        sourceDetail: "The dissemination desk, by phone",
        material: false,
      });
      await take(
        cast,
        DELAY,
        ["operator", "inform-agent", { comment: "Asked the dissemination desk for its log of the evening." }],
        ["operator", "investigate", { comment: "A queue at the agent stalled after maintenance, and was restarted." }],
        [
          "operator",
          "tell-clients",
          {
            cause: "A delay at the dissemination agent. The level itself was right.",
            estimate: "before tonight’s close",
          },
        ],
      );
    },
  },
];
