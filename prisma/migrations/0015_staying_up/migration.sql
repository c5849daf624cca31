ALTER TABLE "IndexCursor" ADD COLUMN "triedBatch" INTEGER;

ALTER TABLE "Proposal" ADD COLUMN "setback" JSONB;

-- Every row so far is a whole composition, and stays one.
ALTER TABLE "Composition"
  ADD COLUMN "base" TEXT,
  ADD COLUMN "removed" JSONB,
  ADD COLUMN "drift" INTEGER NOT NULL DEFAULT 0;

CREATE INDEX "Composition_base_idx" ON "Composition" ("base");
