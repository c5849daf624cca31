ALTER TABLE "Batch" ADD COLUMN "file" TEXT;
CREATE INDEX "Batch_source_idx" ON "Batch" ("source");

CREATE TABLE "Import" (
  "id" TEXT NOT NULL,
  "source" TEXT NOT NULL,
  "importedAt" TIMESTAMPTZ(3) NOT NULL,
  "importedBy" TEXT,
  "batches" INTEGER[],
  "files" JSONB NOT NULL,
  "outcome" JSONB NOT NULL,
  CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "Import_source_idx" ON "Import" ("source");

CALL make_append_only('Import');
