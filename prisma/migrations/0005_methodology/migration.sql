CREATE TABLE "Timetable" (
  "id" SERIAL PRIMARY KEY,
  "proposalId" TEXT NOT NULL,
  "hash" TEXT NOT NULL,
  "openedAt" TIMESTAMPTZ(3) NOT NULL,
  "commentsUntil" DATE,
  "noticeAt" TIMESTAMPTZ(3),
  "effective" DATE,
  "stoppedAt" TIMESTAMPTZ(3),
  "answeredAt" TIMESTAMPTZ(3)
);
CREATE INDEX "Timetable_proposalId_idx" ON "Timetable" ("proposalId");

CREATE TABLE "Comment" (
  "id" TEXT PRIMARY KEY,
  "timetableId" INTEGER NOT NULL REFERENCES "Timetable" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "email" TEXT NOT NULL,
  "text" TEXT NOT NULL,
  "confidential" BOOLEAN NOT NULL,
  "sender" TEXT NOT NULL,
  "receivedAt" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "Comment_timetableId_idx" ON "Comment" ("timetableId");

CREATE TABLE "Response" (
  "id" SERIAL PRIMARY KEY,
  "commentId" TEXT NOT NULL REFERENCES "Comment" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "material" BOOLEAN NOT NULL,
  "text" TEXT NOT NULL,
  "author" JSONB NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "Response_commentId_idx" ON "Response" ("commentId");

CREATE TABLE "BackTest" (
  "id" SERIAL PRIMARY KEY,
  "subject" TEXT NOT NULL,
  "batch" INTEGER NOT NULL,
  "result" JSONB NOT NULL,
  "workedAt" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "BackTest_subject_idx" ON "BackTest" ("subject");

CALL make_append_only('Comment');
CALL make_append_only('Response');
CALL make_append_only('BackTest');
