-- Lists read a proposal's faults from here, and calculate nothing.
ALTER TABLE "Proposal" ADD COLUMN "faults" JSONB;
