// Each room of lib may import those before it. docs/architecture.md says what is in each.
const ROOMS = [
  "core",
  "engine",
  "methodology",
  "platform",
  "ledger",
  "access",
  "market",
  "calculation",
  "publication",
  "governance",
  "assurance",
  "library",
  "operations",
  "server",
  "sandbox",
  "cli",
];
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...ROOMS.map((room, at) =>
      forbid(
        "rooms-import-one-way",
        { path: `^lib/${room}/` },
        { path: "^(app|components|lib)/", pathNot: `^lib/(${ROOMS.slice(0, at + 1).join("|")})/` },
      ),
    ),
    forbid("components-never-import-app", { path: "^components/" }, { path: "^app/" }),
    forbid("pages-never-import-commands", { path: "^(app|components)/" }, { path: "^lib/cli/" }),
    forbid("only-the-sandbox-simulates", { pathNot: "sandbox|demo" }, { path: "^lib/sandbox/" }),
    forbid("no-circles-of-files", {}, { circular: true }),
  ],
  options: {
    includeOnly: "^(app|components|lib)/",
    exclude: "\\.test\\.ts$|/testing/|/generated/",
    tsConfig: { fileName: "tsconfig.json" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
