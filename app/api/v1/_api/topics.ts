/** What each tag is about, in the order of the reference. */
export const CLIENT_TOPICS: Readonly<Record<string, string>> = {
  Indices: "Levels, constituents, reviews' results and search.",
  Performance: "Returns, risk, weights over time, and what each asset contributed.",
  Files: "The daily files that a fund expects, for any date.",
  Notices: "What has been announced, and when reviews fall. Also as Atom and iCalendar.",
  Consultations: "Proposed changes to a methodology, and comments on them.",
  Proof: "Evidence files, signed checkpoints, and the keys to check them with.",
  Subscriptions: "Notices by mail. The key in a mailed link stands in for an account.",
  Webhooks: "Notices posted to your own system, signed.",
  Keys: "The API keys that act for an account.",
  Service: "Whether the server is ready, and this description.",
};

export const STAFF_TOPICS: Readonly<Record<string, string>> = {
  Proposals: "Every decision is a proposal: read, discuss, submit and approve it.",
  Reviews: "The schedule, previews, and the reasons behind each selection.",
  Events: "Forks, splits, dividends and deletions.",
  Overrides: "Discretion over an input, with its effect and its log.",
  Corrections: "Published levels whose inputs turned out wrong.",
  "Methodology changes": "Drafts, their impact, launches and cessations.",
  Incidents: "Errors and disruptions, from the first report to the last notice.",
  Outbox: "How mail and webhooks stand, and retries.",
  Oversight: "The registers that the oversight function keeps.",
  Ledger: "Everything that was done, in order.",
  Accounts: "People and their roles.",
  Clients: "Organisations, their entitlements, and who may read each index.",
};
