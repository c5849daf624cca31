CREATE TABLE "Feed" (
  "name" TEXT NOT NULL,
  "terms" JSONB NOT NULL,
  "paused" BOOLEAN NOT NULL DEFAULT false,
  "cursor" JSONB NOT NULL DEFAULT '{}',
  "through" TIMESTAMPTZ(3),
  "heardAt" TIMESTAMPTZ(3),
  "nextAt" TIMESTAMPTZ(3) NOT NULL,
  "lease" TEXT,
  "leasedUntil" TIMESTAMPTZ(3),
  "problem" TEXT,
  "failingSince" TIMESTAMPTZ(3),
  "waitedUntil" TIMESTAMPTZ(3),
  "notes" TEXT[],
  CONSTRAINT "Feed_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "FeedTick" (
  "asset" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "venue" TEXT NOT NULL,
  "time" TIMESTAMPTZ(6) NOT NULL,
  "key" TEXT NOT NULL,
  "feed" TEXT NOT NULL,
  "received" TIMESTAMPTZ(6),
  "weight" DECIMAL,
  "record" JSON NOT NULL,
  "sealed" BOOLEAN NOT NULL DEFAULT false,
  CONSTRAINT "FeedTick_pkey" PRIMARY KEY ("asset", "kind", "venue", "time", "key")
);
CREATE INDEX "FeedTick_feed_sealed_time_idx" ON "FeedTick" ("feed", "sealed", "time");

CREATE TABLE "LiveLevel" (
  "ticker" TEXT NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL,
  "level" TEXT NOT NULL,
  "coverage" TEXT NOT NULL,
  "pricedAt" TIMESTAMPTZ(3) NOT NULL,
  "simulated" BOOLEAN NOT NULL,
  CONSTRAINT "LiveLevel_pkey" PRIMARY KEY ("ticker")
);

CREATE TABLE "JobRun" (
  "job" TEXT NOT NULL,
  "finishedAt" TIMESTAMPTZ(3) NOT NULL,
  "problem" TEXT,
  CONSTRAINT "JobRun_pkey" PRIMARY KEY ("job")
);

CREATE TABLE "Reminder" (
  "key" TEXT NOT NULL,
  "sentAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Reminder_pkey" PRIMARY KEY ("key")
);
