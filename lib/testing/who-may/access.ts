import { ROLES } from "../../platform/actor";
import { ANYONE, type Row } from "./who";

const rows = (who: readonly string[], ...names: string[]) => names.map((name): Row => [name, who]);

export const TABLE: Row[] = [
  ["readableNotices", ANYONE],
  ["readableUpcoming", ANYONE, "MVDA", "2021-03-25"],
  ...rows(ANYONE, "requestPasswordReset", "readPasswordLink", "choosePassword"),

  ...rows(ROLES, "readOwnAccount", "changeOwnPassword", "listOwnLicences", "listOwnKeys", "issueKey", "revokeKey"),
  ...rows(ROLES, "listOwnSessions", "endOwnSession", "endOtherSessions", "readOwnSecondFactor", "beginSecondFactor"),
  ...rows(ROLES, "confirmSecondFactor", "giveSecondFactor", "renewBackupCodes", "removeOwnSecondFactor"),
  ["replaceGeneratedPassword", ROLES],
  ...rows(
    ROLES.filter((role) => role !== "client" && role !== "auditor"),
    "listUnconfirmed",
    "confirmColleague",
  ),

  ...rows(
    ["administrator", "auditor"],
    "listAccounts",
    "readAccount",
    "listKeys",
    "listOrganisations",
    "readOrganisation",
    "listVisibilities",
  ),
  ...rows(
    ["administrator"],
    "createAccount",
    "inviteAccount",
    "inviteAgain",
    "changeAccount",
    "resetPassword",
    "resetSecondFactor",
    "signOutEverywhere",
  ),
  ...rows(["administrator"], "createOrganisation", "renameOrganisation", "changeVisibility"),
  ...rows(["administrator"], "licenceOptions", "licenseOrganisation", "grantEntitlement", "withdrawEntitlement"),
  ["issueKey", ["administrator"], { name: "For somebody else", holder: "X" }],
];
