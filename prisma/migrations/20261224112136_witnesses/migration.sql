-- CreateEnum
CREATE TYPE "WitnessKind" AS ENUM ('authority', 'calendar');

-- CreateTable
CREATE TABLE "WitnessRound" (
    "id" SERIAL NOT NULL,
    "top" TEXT NOT NULL,
    "batchRoot" TEXT,
    "count" INTEGER NOT NULL,
    "seed" BYTEA NOT NULL,
    "nodes" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WitnessRound_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WitnessedHash" (
    "hash" TEXT NOT NULL,
    "roundId" INTEGER NOT NULL,
    "leaf" INTEGER NOT NULL,

    CONSTRAINT "WitnessedHash_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "WitnessAnswer" (
    "roundId" INTEGER NOT NULL,
    "witness" TEXT NOT NULL,
    "kind" "WitnessKind" NOT NULL,
    "name" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3),
    "answer" BYTEA NOT NULL,
    "upgraded" BYTEA,
    "block" INTEGER,
    "checkAt" TIMESTAMPTZ(3),
    "problem" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WitnessAnswer_pkey" PRIMARY KEY ("roundId","witness")
);

-- CreateTable
CREATE TABLE "WitnessTrouble" (
    "witness" TEXT NOT NULL,
    "problem" TEXT NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WitnessTrouble_pkey" PRIMARY KEY ("witness")
);

-- CreateIndex
CREATE UNIQUE INDEX "WitnessRound_batchRoot_key" ON "WitnessRound"("batchRoot");

-- CreateIndex
CREATE INDEX "WitnessAnswer_witness_checkAt_idx" ON "WitnessAnswer"("witness", "checkAt");

-- AddForeignKey
ALTER TABLE "WitnessedHash" ADD CONSTRAINT "WitnessedHash_roundId_fkey" FOREIGN KEY ("roundId") REFERENCES "WitnessRound"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WitnessAnswer" ADD CONSTRAINT "WitnessAnswer_roundId_fkey" FOREIGN KEY ("roundId") REFERENCES "WitnessRound"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
