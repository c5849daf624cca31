ALTER TABLE "Installation" ADD COLUMN "takesCatalogue" BOOLEAN NOT NULL DEFAULT true;

ALTER TABLE "IndexCursor" ADD COLUMN "upgradeDiffersFrom" DATE;

CREATE TABLE "Handover" (
    "upgrade" INTEGER NOT NULL,
    "ticker" TEXT NOT NULL,
    "state" JSONB NOT NULL,

    CONSTRAINT "Handover_pkey" PRIMARY KEY ("upgrade","ticker")
);

CALL make_append_only('Handover');
