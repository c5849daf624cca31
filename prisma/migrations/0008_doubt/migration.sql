CREATE TABLE "Finding" (
  "id" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "check" TEXT NOT NULL,
  "asset" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "source" TEXT,
  "doubt" JSONB NOT NULL,
  "tickers" TEXT[],
  "holds" TEXT[],
  "reviews" TEXT[],
  "serious" BOOLEAN NOT NULL,
  "status" TEXT NOT NULL,
  "settledBy" TEXT,
  "foundAt" TIMESTAMPTZ(3) NOT NULL,
  "settledAt" TIMESTAMPTZ(3),
  "checkedBatch" INTEGER NOT NULL,
  CONSTRAINT "Finding_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "Finding_key_key" ON "Finding" ("key");
CREATE INDEX "Finding_status_idx" ON "Finding" ("status");
CREATE INDEX "Finding_asset_idx" ON "Finding" ("asset");

CREATE TABLE "ReviewCheck" (
  "proposalId" TEXT NOT NULL,
  "hash" TEXT NOT NULL,
  "batch" INTEGER NOT NULL,
  CONSTRAINT "ReviewCheck_pkey" PRIMARY KEY ("proposalId")
);
