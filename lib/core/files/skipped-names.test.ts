import { expect, test } from "vitest";
import { EVIDENCE_ENDINGS, skipReason } from "./skipped-names";

test("litter and evidence are told from documents with similar names", () => {
  for (const name of [".DS_Store", "a/THUMBS.DB", "._a.pdf.sealstone.json", "__MACOSX/a.txt", "~$plan.docx"])
    expect(skipReason(name), name).toBe("litter");
  for (const ending of [...Object.values(EVIDENCE_ENDINGS), ".sealstone.2.json", ".sealstone (1).json"])
    expect(skipReason(`a/plan.txt${ending}`), ending).toBe("evidence");
  for (const name of ["sealstone.json", ".env", "boots", "a.ots/plan.txt", "my.DS_Store", "~$5 notes.txt"])
    expect(skipReason(name), name).toBeUndefined();
});
