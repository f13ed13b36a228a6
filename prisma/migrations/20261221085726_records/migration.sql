-- CreateTable
CREATE TABLE "SecretCheck" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "value" TEXT NOT NULL,

    CONSTRAINT "SecretCheck_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Schema" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "creator" TEXT,
    "definition" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Schema_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Record" (
    "id" TEXT NOT NULL,
    "schemaId" TEXT NOT NULL,
    "disclosed" TEXT NOT NULL,
    "comparisonKeys" TEXT[],

    CONSTRAINT "Record_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RecordKey" (
    "key" TEXT NOT NULL,
    "recordId" TEXT NOT NULL,

    CONSTRAINT "RecordKey_pkey" PRIMARY KEY ("key","recordId")
);

-- CreateIndex
CREATE INDEX "Schema_creator_createdAt_idx" ON "Schema"("creator", "createdAt");

-- CreateIndex
CREATE INDEX "RecordKey_recordId_idx" ON "RecordKey"("recordId");

-- AddForeignKey
ALTER TABLE "Record" ADD CONSTRAINT "Record_id_fkey" FOREIGN KEY ("id") REFERENCES "Stamp"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RecordKey" ADD CONSTRAINT "RecordKey_recordId_fkey" FOREIGN KEY ("recordId") REFERENCES "Record"("id") ON DELETE CASCADE ON UPDATE CASCADE;
