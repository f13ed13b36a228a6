/** An answer that browsers save. The name is ours, never a user's. */
export function download(body: BodyInit, type: string, name: string): Response {
  const headers = {
    "content-type": type,
    "content-disposition": `attachment; filename="${name}"`,
    "cache-control": "no-store",
  };
  return new Response(body, { headers });
}
