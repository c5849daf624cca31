ALTER TABLE "Throttle" RENAME COLUMN "used" TO "points";
ALTER TABLE "Throttle" RENAME COLUMN "until" TO "expire";
ALTER INDEX "Throttle_until_idx" RENAME TO "Throttle_expire_idx";

ALTER TABLE "Attempts" RENAME COLUMN "count" TO "points";
ALTER TABLE "Attempts" RENAME COLUMN "resetsAt" TO "expire";
