ALTER TABLE "Feed" ADD COLUMN "lacking" TEXT[] DEFAULT ARRAY[]::TEXT[];

CREATE TABLE "FeedCalls" (
  "feed" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "calls" INTEGER NOT NULL,
  CONSTRAINT "FeedCalls_pkey" PRIMARY KEY ("feed", "day")
);

CREATE TABLE "TradeGap" (
  "exchange" TEXT NOT NULL,
  "asset" TEXT NOT NULL,
  "from" TIMESTAMPTZ(3) NOT NULL,
  "to" TIMESTAMPTZ(3) NOT NULL,
  "foundAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "TradeGap_pkey" PRIMARY KEY ("exchange", "asset", "from")
);

CREATE TABLE "CalendarRevision" (
  "review" TEXT NOT NULL,
  "dates" TEXT NOT NULL,
  "sequence" INTEGER NOT NULL DEFAULT 0,
  CONSTRAINT "CalendarRevision_pkey" PRIMARY KEY ("review")
);
