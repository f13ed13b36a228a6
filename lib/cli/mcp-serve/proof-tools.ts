import path from "node:path";
import type { McpServer } from "@modelcontextprotocol/server";
import { z } from "zod";
import { slicesOf } from "@/lib/core/files/blob-slices";
import { EVIDENCE_ENDINGS } from "@/lib/core/files/skipped-names";
import { type Proof, type Verdict, verificationSchema } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { parseHash } from "@/lib/core/values/hash";
import { parseProofReference } from "@/lib/core/values/proof-reference";
import { ZERO_ADDRESS } from "@/lib/core/values/zero-address";
import { verdictLabels, verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { download, findProof } from "../fetch";
import { hashFile } from "../files";
import type { Hashed, Input } from "../inputs";
import { Journal } from "../journal";
import { plain } from "../output";
import type { Format } from "../save-evidence";
import { type Outcome, stampOnce } from "../stamp-once";
import { verifyOne, verifyWithEvidence } from "../verify-one";
import { answer, mark, markedText, Refusal } from "./results";
import { pathInput, type Setting } from "./setting";

const hashText = z.string().max(100).describe("A file's SHA-256, in place of its path.");
const issuerText = z.string().max(100).describe("An address. Only this issuer's proofs count.");
const verdict = verificationSchema.shape.verdict;

type Subject = { path?: string; hash?: string };

/** It is never `named`: the command would then look at its neighbours, and stamp a revoked file anew. */
async function inputOf({ folders }: Setting, subject: Subject): Promise<Input> {
  if ((subject.path === undefined) === (subject.hash === undefined))
    throw new Refusal("Give either a path or a hash.");
  if (subject.path !== undefined)
    return {
      file: await folders.file(subject.path),
      name: path.basename(folders.spelled(subject.path)),
      named: false,
    };
  const bare = parseHash(subject.hash ?? "");
  return { file: bare, name: bare.slice(2), named: false, bare };
}

async function hashedOf(setting: Setting, subject: Subject): Promise<Hashed> {
  const input = await inputOf(setting, subject);
  return { ...input, ...(input.bare ? { hash: input.bare, size: 0 } : await hashFile(input.file)) };
}

export function addStamp(server: McpServer, setting: Setting): void {
  const config = {
    title: "Stamp a file",
    description:
      "Timestamps a file or a SHA-256 hash on the chain, for free, to prove later that it existed now. Only the hash leaves this machine. A new stamp is pending, and proves nothing until its batch is on the chain. Stamping the same content again returns the same stamp.",
    inputSchema: z.strictObject({
      path: pathInput.optional(),
      hash: hashText.optional(),
      unlisted: z
        .boolean()
        .optional()
        .describe("Nobody finds it by its hash. Verifying then needs its evidence."),
    }),
    outputSchema: z.object({
      summary: z.string(),
      id: z.string(),
      hash: z.string(),
      url: z.string(),
      status: z.enum(["pending", "included", "revoked"]),
      earlier: z.boolean().describe("Whether an earlier call made it."),
    }),
    annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: true },
  };
  server.registerTool("stamp", config, ({ unlisted, ...subject }) =>
    answer(async () => {
      const { client } = setting;
      const input = await hashedOf(setting, subject);
      const order = { secret: process.env.SEALSTONE_STAMP_SECRET || undefined, unlisted };
      const outcomes = await stampOnce(client, new Journal(client.options), [input], order);
      const { receipt, earlier } = outcomes.get(input.hash) as Outcome;
      const status = receipt.revoked ? "revoked" : receipt.status === "included" ? "included" : "pending";
      const summary = {
        revoked:
          "Not stamped: its stamp was revoked. Only the user can stamp it anew, with: sealstone stamp FILE",
        included: "Stamped, and on the chain.",
        pending: `Pending: ${verdictSentence("pending")} It proves nothing until then.`,
      }[status];
      return { summary, id: receipt.id, hash: receipt.hash, url: receipt.url, status, earlier };
    }),
  );
}

/** The command's own headline can name an authority or a file, so it goes with the details. */
function summaryOf(verdict: Verdict, existedAt: string | null): string {
  const open: Partial<Record<Verdict, string>> = {
    unknown: "There is no answer either way. The details say why.",
    mismatch: "The file, its evidence or its issuer is not what was certified.",
  };
  return `${verdictLabels[verdict]}: ${open[verdict] ?? verdictSentence(verdict, { existedAt, revocation: null })}`;
}

export function addVerify(server: McpServer, setting: Setting): void {
  const config = {
    title: "Verify a file",
    description:
      'Tells whether a file or a SHA-256 hash has a proof, since when, and whether it still holds. It asks the site or, given evidence, the chain. Only the verdict "verified" is a yes: "pending" and "unknown" are no answer. Anyone can stamp anything, so a proof shows that the file existed, and not that it is true. Name the issuer if it matters who stands behind it.',
    inputSchema: z.strictObject({
      path: pathInput.optional(),
      hash: hashText.optional(),
      issuer: issuerText.optional(),
      evidence: pathInput.optional().describe("The path of its bundle, PDF certificate or timestamp."),
    }),
    outputSchema: z.object({
      summary: z.string(),
      verdict,
      existedAt: z.string().nullable(),
      issuer: z.string().nullable().describe("The address behind the leading proof, if one is known."),
      proofId: z.string().nullable(),
      details: markedText,
    }),
    annotations: { readOnlyHint: true, openWorldHint: true },
  };
  server.registerTool("verify", config, ({ issuer: expected, evidence, ...subject }) =>
    answer(async () => {
      const { folders, options } = setting;
      const input = await inputOf(setting, subject);
      const issuer = expected === undefined ? undefined : parseAddress(expected);
      const bundle = evidence === undefined ? undefined : await folders.file(evidence);
      if (bundle === input.file) throw new Refusal("Give the document as the path, and its evidence apart.");
      const { result, lines } = await (bundle
        ? verifyWithEvidence(input, bundle, { ...options, issuer })
        : verifyOne(input, { url: options.url, issuer }));
      const found: { verdict: Verdict; existedAt?: string | null; issuer?: string | null; proofs?: Proof[] } =
        result;
      const { verdict, existedAt = null, proofs: [leading] = [] } = found;
      const by = leading?.issuer ?? found.issuer ?? null;
      const texts = [
        leading?.revocation?.reason && `Reason: ${leading.revocation.reason}`,
        leading?.description && `Description: ${leading.description}`,
      ];
      return {
        ...{ summary: summaryOf(verdict, existedAt), verdict, existedAt },
        ...{ issuer: by === ZERO_ADDRESS ? null : by, proofId: leading?.id ?? null },
        details: mark([...lines, ...texts].flatMap((line) => (line ? plain(line) : [])).join("\n")),
      };
    }),
  );
}

export function addGetEvidence(server: McpServer, setting: Setting): void {
  const config = {
    title: "Get a proof's evidence",
    description:
      "Saves the evidence of a proof, which anyone can check later with no Sealstone site. Name the file, its hash or the proof. The evidence is saved beside the file, or else in the first folder, and replaces nothing. A pending stamp has none yet.",
    inputSchema: z.strictObject({
      path: pathInput.optional(),
      hash: hashText.optional(),
      proof: z.string().max(2_000).optional().describe("A proof's id or link."),
      issuer: issuerText.optional(),
      format: z
        .enum(Object.keys(EVIDENCE_ENDINGS) as [Format])
        .default("bundle")
        .describe(
          "bundle is JSON for programs, and pdf a certificate for people. The others are standard timestamps.",
        ),
      folder: pathInput.optional().describe("An existing folder to save it in."),
    }),
    outputSchema: z.object({
      summary: z.string(),
      id: z.string(),
      url: z.string().describe("The proof's page, which offers the evidence too."),
      verdict: verdict.describe("Of this one proof. Use verify for the verdict on the file."),
      final: z.boolean(),
      savedAs: z.string().nullable(),
    }),
    annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: true },
  };
  server.registerTool("get_evidence", config, ({ proof: named, issuer, format, folder, ...subject }) =>
    answer(async () => {
      const { client, folders, options } = setting;
      const { input, proof } = await (named && !subject.path && !subject.hash
        ? proofAlone(setting, named)
        : hashedOf(setting, subject).then(async (input) => {
            const entries = (await new Journal(client.options).read([input.hash])).get(input.hash) ?? [];
            const wanted = { ...options, format, issuer, proof: named, ignoresSaved: true };
            return { input, proof: await findProof(client, input, entries, wanted) };
          }));
      const { id, url, verdict, final } = proof;
      const facts = { id, url, verdict, final, savedAs: null };
      const state = `The proof's verdict is "${verdict}".`;
      if (!proof.existedAt)
        return { ...facts, summary: `There is no evidence yet. ${state} Try again later.` };
      if (folders.given.length === 0 && folder === undefined)
        return {
          ...facts,
          summary: `Not saved, since this server was given no folder. The proof's page has it. ${state}`,
        };
      const place = folder ?? (subject.path ? path.dirname(folders.spelled(subject.path)) : ".");
      const content = await download(client, proof, input, format);
      const savedAs = await folders.save(place, input.name + EVIDENCE_ENDINGS[format], slicesOf(content));
      const advice = final ? "" : " Its block is not final yet, so get it again later.";
      return { ...facts, savedAs, summary: `Saved ${plural(content.size, "byte")}. ${state}${advice}` };
    }),
  );
}

async function proofAlone(setting: Setting, named: string): Promise<{ input: Hashed; proof: Proof }> {
  const reference = parseProofReference(named);
  if (reference.kind === "hash") throw new Refusal("That is a hash. Give it as hash.");
  const proof = await setting.client.getProof(reference.id);
  // With no file to compare, another site's token 5 would pass for this site's.
  if (
    reference.host &&
    ![proof.url, setting.client.options.url].some((it) => new URL(it).host === reference.host)
  )
    throw new Refusal("That link is of another site than this server's.");
  const input = await hashedOf(setting, { hash: proof.hash });
  return { input: { ...input, name: `proof-${reference.id}` }, proof };
}
