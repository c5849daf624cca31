CREATE TABLE "LedgerLeaf" (
  "sequence" INTEGER NOT NULL,
  "salt" TEXT NOT NULL,
  "hash" TEXT NOT NULL,
  CONSTRAINT "LedgerLeaf_pkey" PRIMARY KEY ("sequence")
);

CREATE TABLE "SignedCheckpoint" (
  "size" INTEGER NOT NULL,
  "key" TEXT NOT NULL,
  "note" TEXT NOT NULL,
  "signedAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "SignedCheckpoint_pkey" PRIMARY KEY ("size", "key")
);

CREATE TABLE "BatchDigest" (
  "batch" INTEGER NOT NULL,
  "parts" JSONB NOT NULL,
  CONSTRAINT "BatchDigest_pkey" PRIMARY KEY ("batch")
);

CALL make_append_only('LedgerLeaf', 'SignedCheckpoint', 'BatchDigest');

-- Rows lie in the order of their batches, so a block range index finds one batch's and costs an import almost nothing.
CREATE INDEX "DailyRow_batch_idx" ON "DailyRow" USING BRIN ("batch") WITH (autosummarize = on);
CREATE INDEX "MarketRecord_batch_idx" ON "MarketRecord" USING BRIN ("batch") WITH (autosummarize = on);
