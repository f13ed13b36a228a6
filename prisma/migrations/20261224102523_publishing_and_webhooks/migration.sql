-- CreateEnum
CREATE TYPE "BundlerItemState" AS ENUM ('unpaid', 'posted', 'taken', 'final');

-- AlterTable
ALTER TABLE "Webhook" ADD COLUMN     "disabledAt" TIMESTAMPTZ(3),
ADD COLUMN     "pausedUntil" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "BundlerItem" (
    "id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "state" "BundlerItemState" NOT NULL,
    "posts" INTEGER NOT NULL DEFAULT 0,
    "receipt" JSONB,
    "goneSince" TIMESTAMPTZ(3),

    CONSTRAINT "BundlerItem_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WindowReview" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "tokenId" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "deadline" TIMESTAMPTZ(3) NOT NULL,
    "handedAt" TIMESTAMPTZ(3),
    "checkedAt" TIMESTAMPTZ(3),
    "cause" TEXT,
    "owed" BOOLEAN,
    "repaidAt" TIMESTAMPTZ(3),
    "repaidBy" TEXT,

    CONSTRAINT "WindowReview_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "WindowReview_tokenId_hash_deadline_key" ON "WindowReview"("tokenId", "hash", "deadline");
