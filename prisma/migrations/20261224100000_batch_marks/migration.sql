-- AlterTable
ALTER TABLE "Batch" ADD COLUMN     "stampCount" INTEGER;
