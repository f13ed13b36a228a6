-- DropForeignKey
ALTER TABLE "Record" DROP CONSTRAINT "Record_id_fkey";

-- DropForeignKey
ALTER TABLE "RecordKey" DROP CONSTRAINT "RecordKey_recordId_fkey";
