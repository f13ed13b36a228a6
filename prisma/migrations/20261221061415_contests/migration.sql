-- CreateEnum
CREATE TYPE "DecisionAction" AS ENUM ('dismiss', 'note', 'unnote', 'hide', 'unhide');

-- CreateTable
CREATE TABLE "Contest" (
    "id" SERIAL NOT NULL,
    "proofId" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "contester" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "decisionId" INTEGER,

    CONSTRAINT "Contest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Decision" (
    "id" SERIAL NOT NULL,
    "proofId" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "action" "DecisionAction" NOT NULL,
    "text" TEXT NOT NULL,
    "admin" TEXT NOT NULL,
    "decidedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Contest_proofId_contester_idx" ON "Contest"("proofId", "contester");

-- CreateIndex
CREATE INDEX "Contest_decisionId_id_idx" ON "Contest"("decisionId", "id");

-- CreateIndex
CREATE INDEX "Decision_proofId_idx" ON "Decision"("proofId");

-- AddForeignKey
ALTER TABLE "Contest" ADD CONSTRAINT "Contest_decisionId_fkey" FOREIGN KEY ("decisionId") REFERENCES "Decision"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- Decisions are a record: one is undone by another, and never rewritten.
CREATE FUNCTION refuse_rewrite() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'Rows of % are never changed or deleted.', TG_TABLE_NAME;
END $$;

CREATE TRIGGER "Decision_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Decision"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
