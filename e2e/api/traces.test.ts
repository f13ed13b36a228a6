import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { ROOT_CONTEXT, trace } from "@opentelemetry/api";
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { proveSpan, SealstoneSpanExporter, verifySpan } from "sealstone";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { newAccount } from "../support/session";

const { url, config } = inject("stack");

test.concurrent.each(Object.entries({ SimpleSpanProcessor, BatchSpanProcessor }))(
  "under %s, one span is proved without the others",
  async (_, Processor) => {
    const { client, address } = await newAccount(url, ["stamps"]);
    const [kept, other, stamp] = [[], new InMemorySpanExporter(), vi.spyOn(client, "stamp")];
    const exporter = new SealstoneSpanExporter(client, { onTrace: (it) => kept.push(it) });
    const spanProcessors = [
      new Processor(exporter, { maxExportBatchSize: 2 }),
      new SimpleSpanProcessor(other),
    ];
    const provider = new BasicTracerProvider({ spanProcessors });
    const tracer = provider.getTracer("test");
    const root = tracer.startSpan("PRIVATE task");
    for (const name of ["PRIVATE plan", "pay", "PRIVATE mail", "PRIVATE note"])
      tracer.startSpan(name, { attributes: { cents: 500 } }, trace.setSpan(ROOT_CONTEXT, root)).end();
    root.end();
    await provider.forceFlush();
    expect(other.getFinishedSpans()).toHaveLength(5);
    await provider.shutdown();
    expect(kept.map(({ spans }) => spans.length)).toEqual([5]);
    expect(JSON.stringify(stamp.mock.calls)).not.toMatch(
      new RegExp(`PRIVATE|${kept[0].traceId}|${kept[0].seed}`),
    );

    const proof = JSON.stringify(
      await proveSpan(kept[0], kept[0].spans.find(({ name }) => name === "pay").spanId),
    );
    expect(proof).not.toMatch(new RegExp(`PRIVATE|${kept[0].seed}`));
    await client.waitForProof(kept[0].stamp.id, ({ final }) => final);
    const question = {
      bundle: await client.getBundle(kept[0].stamp.id),
      rpcUrl: config.rpcUrl,
      trust: [config.contracts.registry],
    };
    expect(await verifySpan({ ...question, proof })).toMatchObject({
      verdict: "verified",
      issuer: address,
      span: { name: "pay" },
    });
    expect(await verifySpan({ ...question, proof: proof.replace('"cents":500', '"cents":5') })).toMatchObject(
      { verdict: "mismatch", span: null },
    );
    expect(await verifySpan({ ...question, proof, offline: true })).toMatchObject({
      verdict: "unknown",
      span: null,
    });
  },
);

test("a program that ends with no shutdown still stamps its trace, and keeps it in the file", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "sealstone-traces-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, "traces.jsonl");
  const program = `import { BasicTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
    import { SealstoneClient, SealstoneSpanExporter } from "sealstone";
    const exporter = new SealstoneSpanExporter(new SealstoneClient({ url: process.argv[1] }), { file: process.argv[2] });
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer("a").startSpan("job").end();`;
  await promisify(execFile)(process.execPath, ["--input-type=module", "-e", program, url, file]);
  expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({
    spans: [{ name: "job" }],
    stamp: { id: expect.stringMatching(/^st_/) },
  });
});
