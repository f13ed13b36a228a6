-- AlterTable
ALTER TABLE "Approval" ADD COLUMN     "arguments" TEXT;

-- CreateTable
CREATE TABLE "KnownTool" (
    "keyId" TEXT NOT NULL,
    "grantHash" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "KnownTool_pkey" PRIMARY KEY ("keyId","grantHash","action")
);

-- AddForeignKey
ALTER TABLE "KnownTool" ADD CONSTRAINT "KnownTool_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "Agent"("keyId") ON DELETE CASCADE ON UPDATE CASCADE;
