import { z } from "zod";

const findingSchema = z.object({
  part: z.string(),
  assumption: z.string(),
  result: z.enum(["ok", "warning", "failed"]).describe("The site works in spite of a warning."),
  detail: z.string().describe("What was found."),
  advice: z.string().nullable().describe("What to do, unless it is ok."),
});

export const diagnosisSchema = z.object({ ok: z.boolean(), checks: z.array(findingSchema) });

export type Finding = z.infer<typeof findingSchema>;
export type Diagnosis = z.infer<typeof diagnosisSchema>;
