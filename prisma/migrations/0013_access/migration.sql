CREATE TABLE "IndexVisibility" (
  "id" SERIAL NOT NULL,
  "ticker" TEXT NOT NULL,
  "visibility" TEXT NOT NULL CHECK ("visibility" IN ('public', 'licensed', 'internal')),
  "reason" TEXT NOT NULL,
  "recordedAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "IndexVisibility_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Organisation" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Organisation_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "Organisation_name_key" ON "Organisation" ("name");

ALTER TABLE "User" ADD COLUMN "organisationId" TEXT REFERENCES "Organisation" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Session" ADD COLUMN "hasSecondFactor" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Entitlement" (
  "licence" TEXT NOT NULL,
  "organisationId" TEXT NOT NULL REFERENCES "Organisation" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  CONSTRAINT "Entitlement_pkey" PRIMARY KEY ("licence")
);
CREATE INDEX "Entitlement_organisationId_idx" ON "Entitlement" ("organisationId");

CREATE TABLE "ApiKey" (
  "id" TEXT NOT NULL,
  "hash" TEXT NOT NULL,
  "start" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "expiresAt" TIMESTAMPTZ(3),
  "lastUsedAt" TIMESTAMPTZ(3),
  "revokedAt" TIMESTAMPTZ(3),
  CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey" ("hash");
CREATE INDEX "ApiKey_userId_idx" ON "ApiKey" ("userId");

CREATE TABLE "PasswordLink" (
  "id" TEXT NOT NULL,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "purpose" TEXT NOT NULL,
  "expiresAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "PasswordLink_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "PasswordLink_userId_key" ON "PasswordLink" ("userId");

CREATE TABLE "SecondFactor" (
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "secret" TEXT NOT NULL,
  "isActive" BOOLEAN NOT NULL,
  "lastStep" INTEGER NOT NULL,
  "backupCodes" TEXT[],
  CONSTRAINT "SecondFactor_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "Attempts" (
  "key" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "resetsAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Attempts_pkey" PRIMARY KEY ("key")
);

CALL make_append_only('IndexVisibility');
