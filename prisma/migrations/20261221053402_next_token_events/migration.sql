-- AlterTable
ALTER TABLE "ChainEvent" ADD COLUMN     "nextTokenId" BIGINT;

-- CreateIndex
CREATE INDEX "ChainEvent_nextTokenId_idx" ON "ChainEvent"("nextTokenId");
