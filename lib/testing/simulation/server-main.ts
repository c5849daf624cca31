import { connect } from "../../platform/database/client";
import { readRuntime } from "../../platform/runtime";
import { perform, type Action } from "./actions";

// The server's use cases in a process that can be killed. It has no pages, so it needs no build.
const db = connect(readRuntime().databaseUrl);
process.on("disconnect", () => process.exit(0));
process.on("message", (actions: Action[]) =>
  actions.forEach(async (action, at) => process.send!({ at, outcome: await perform(db, action) })),
);
process.send!("ready");
