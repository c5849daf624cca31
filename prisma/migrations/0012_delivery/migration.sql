CREATE UNLOGGED TABLE "Throttle" (
  "key" TEXT NOT NULL,
  "used" INTEGER NOT NULL,
  "until" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Throttle_pkey" PRIMARY KEY ("key")
);
CREATE INDEX "Throttle_until_idx" ON "Throttle" ("until");

CREATE TABLE "IdempotencyKey" (
  "id" TEXT NOT NULL,
  "request" TEXT NOT NULL,
  "answer" BYTEA,
  "takenAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "IdempotencyKey_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "IdempotencyKey_takenAt_idx" ON "IdempotencyKey" ("takenAt");

CREATE TABLE "Dispatch" (
  "noticeId" INTEGER NOT NULL,
  CONSTRAINT "Dispatch_pkey" PRIMARY KEY ("noticeId")
);

CREATE TABLE "Subscription" (
  "id" SERIAL NOT NULL,
  "email" TEXT NOT NULL,
  "tickers" TEXT[],
  "topics" TEXT[],
  "confirmKey" TEXT NOT NULL,
  "leaveKey" TEXT NOT NULL,
  "askedAt" TIMESTAMPTZ(3) NOT NULL,
  "confirmedAt" TIMESTAMPTZ(3),
  "endedAt" TIMESTAMPTZ(3),
  CONSTRAINT "Subscription_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "Subscription_confirmKey_key" ON "Subscription" ("confirmKey");
CREATE UNIQUE INDEX "Subscription_leaveKey_key" ON "Subscription" ("leaveKey");
CREATE INDEX "Subscription_email_idx" ON "Subscription" ("email");

CREATE TABLE "Webhook" (
  "id" TEXT NOT NULL,
  "ownerId" TEXT NOT NULL,
  "url" TEXT NOT NULL,
  "secret" TEXT NOT NULL,
  "tickers" TEXT[],
  "topics" TEXT[],
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "removedAt" TIMESTAMPTZ(3),
  CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "Webhook_ownerId_idx" ON "Webhook" ("ownerId");

CREATE TABLE "WebhookDelivery" (
  "id" SERIAL NOT NULL,
  "key" TEXT NOT NULL,
  "webhookId" TEXT NOT NULL REFERENCES "Webhook" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "noticeId" INTEGER,
  "queuedAt" TIMESTAMPTZ(3) NOT NULL,
  "status" TEXT NOT NULL,
  "attempts" INTEGER NOT NULL DEFAULT 0,
  "retryAt" TIMESTAMPTZ(3),
  "sentAt" TIMESTAMPTZ(3),
  "lastError" TEXT,
  CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "WebhookDelivery_webhookId_noticeId_key" ON "WebhookDelivery" ("webhookId", "noticeId");
CREATE INDEX "WebhookDelivery_status_idx" ON "WebhookDelivery" ("status");

ALTER TABLE "Mail" ADD COLUMN "noticeId" INTEGER, ADD COLUMN "subscriptionId" INTEGER;
CREATE INDEX "Mail_noticeId_idx" ON "Mail" ("noticeId");
