ALTER TABLE "User" ADD COLUMN "hasGeneratedPassword" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "User" ADD COLUMN "openedBy" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- A password is its holder's own only if they were the last to set it.
UPDATE "User" u SET "hasGeneratedPassword" = true
WHERE EXISTS (SELECT FROM "Account" WHERE "userId" = u.id AND "providerId" = 'credential')
  AND u.id IS DISTINCT FROM (
    SELECT actor ->> 'id' FROM "LedgerEntry" WHERE subject = 'account:' || u.id AND type = 'account.password-set'
    ORDER BY sequence DESC LIMIT 1);
