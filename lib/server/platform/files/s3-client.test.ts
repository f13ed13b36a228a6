import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import aws4 from "aws4";
import { afterAll, beforeAll, expect, test } from "vitest";
import { S3Client } from "./s3-client";
import { regionOfHost } from "./s3-region";

const KEYS = { accessKeyId: "AKID", secretAccessKey: "a secret/of+ours" };
let url, script, seen;

/** Checks each signature with aws4, which shares no code with our signer, and then follows the script. */
const server = createServer(async (request, response) => {
  const { method, url: path, headers } = request;
  const [, region, names] = /\/\d{8}\/(.+?)\/s3\/.*SignedHeaders=(.+?),/.exec(headers.authorization);
  const signer = new aws4.RequestSigner(
    {
      ...{ method, path, region, service: "s3", doNotModifyHeaders: true },
      headers: Object.fromEntries(names.split(";").map((name) => [name, headers[name]])),
    },
    KEYS,
  );
  signer.datetime = headers["x-amz-date"];
  seen.push({ path, region, body: await text(request), range: headers.range, match: headers["if-match"] });
  if (signer.authHeader() !== headers.authorization) error(403, "SignatureDoesNotMatch")(response);
  else (script.shift() ?? ((response) => response.end()))(response);
});
beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  url = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close().closeAllConnections());

const error =
  (status, code, more = "") =>
  (response) =>
    response.writeHead(status).end(`<Error><Code>${code}</Code>${more}</Error>`);
const page = (xml) => (response) => response.end(`<ListBucketResult>${xml}</ListBucketResult>`);

function bucket(answers, settings = {}) {
  [script, seen] = [answers, []];
  const keys = { S3_ACCESS_KEY_ID: KEYS.accessKeyId, S3_SECRET_ACCESS_KEY: KEYS.secretAccessKey };
  return new S3Client({ S3_BUCKET_URL: `${url}/uploads`, ...keys, ...settings });
}

test.each([
  ["b.s3.eu-west-1.amazonaws.com", "eu-west-1"],
  ["s3.ap-southeast-2.amazonaws.com", "ap-southeast-2"],
  ["my.us-east-2.b.s3-eu-west-1.amazonaws.com", "eu-west-1"],
  ["b.s3-fips.dualstack.us-gov-west-1.amazonaws.com", "us-gov-west-1"],
  ["b.s3.cn-north-1.amazonaws.com.cn", "cn-north-1"],
  ["b.s3.amazonaws.com", "us-east-1"],
  ["s3.us-west-004.backblazeb2.com", "us-west-004"],
  ["b.s3.fr-par.scw.cloud", "fr-par"],
  ["b.fra1.digitaloceanspaces.com", "fra1"],
  ["account.eu.r2.cloudflarestorage.com", "auto"],
  ["s3.eu-west-1.example.org", "us-east-1"],
])("%s is in %s", (host, region) => expect(regionOfHost(host)).toBe(region));

test("the region that the bucket names is taken, unless S3_REGION says otherwise", async () => {
  const elsewhere = error(400, "AuthorizationHeaderMalformed", "<Region>eu-north-1</Region>");
  const client = bucket([elsewhere]);
  for (const key of ["a", "b"]) await client.delete(key);
  expect(seen.map(({ region }) => region)).toEqual(["us-east-1", "eu-north-1", "eu-north-1"]);
  await expect(bucket([elsewhere], { S3_REGION: "us-west-2" }).delete("a")).rejects.toThrow(
    /in eu-north-1.*S3_REGION/,
  );
});

test("a slowdown or a reset is tried again with the whole body, and a refusal is not", async () => {
  const body = { bytes: 5, open: () => Readable.from(["whole"]) };
  await bucket([error(503, "SlowDown"), (response) => response.destroy()]).put("accepted/1", body);
  expect(seen.map(({ body }) => body)).toEqual(["whole", "whole", "whole"]);
  await expect(bucket([error(403, "AccessDenied")]).put("a", body)).rejects.toThrow(/403 AccessDenied/);
  expect(seen).toHaveLength(1);
  await expect(bucket([], { S3_SECRET_ACCESS_KEY: "wrong" }).delete("a")).rejects.toThrow(
    /SignatureDoesNotMatch/,
  );
});

test("a missing bucket is not a missing object", async () => {
  expect(await bucket([error(404, "NoSuchKey")]).get("a")).toBeUndefined();
  await expect(bucket([error(404, "NoSuchBucket")]).get("a")).rejects.toThrow(/NoSuchBucket/);
});

test("a download that is cut off asks for the rest of the same version", async () => {
  const object = await bucket([
    (response) =>
      response
        .writeHead(200, { "content-length": 6, etag: '"v1"' })
        .write("abc", () => setTimeout(() => response.destroy(), 50)),
    (response) => response.writeHead(206, { "content-range": "bytes 3-5/6" }).end("def"),
  ]).get("sealed/m/0");
  expect(await text(object)).toBe("abcdef");
  expect(seen[1]).toMatchObject({ range: "bytes=3-", match: '"v1"' });
});

test("a listing goes on past an empty page", async () => {
  const entry = (key) => `<Contents><Key>${key}</Key><Size>1</Size></Contents>`;
  const more = "<IsTruncated>true</IsTruncated>";
  const pages = [more + entry("a/1"), `${more}<NextMarker>a/5</NextMarker>`, entry("a/6")];
  expect((await bucket(pages.map(page)).list("a/")).map(({ key }) => key)).toEqual(["a/1", "a/6"]);
  expect(seen.map(({ path }) => new URL(path, url).searchParams.get("marker"))).toEqual([null, "a/1", "a/5"]);
});
