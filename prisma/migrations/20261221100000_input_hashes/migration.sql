ALTER TABLE "Consortium" RENAME COLUMN "basisHash" TO "inputHash";
ALTER TABLE "Consortium" RENAME COLUMN "analysedBasisHash" TO "analysedInputHash";
ALTER TABLE "Computation" RENAME COLUMN "basisHash" TO "inputHash";
ALTER TABLE "Analysis" RENAME COLUMN "basisHash" TO "inputHash";
