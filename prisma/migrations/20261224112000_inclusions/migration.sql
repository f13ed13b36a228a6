-- CreateTable
CREATE TABLE "Inclusion" (
    "transactionHash" TEXT NOT NULL,
    "blockNumber" INTEGER NOT NULL,
    "proof" JSONB,
    "cause" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "retryAt" TIMESTAMPTZ(3),

    CONSTRAINT "Inclusion_pkey" PRIMARY KEY ("transactionHash","blockNumber")
);
