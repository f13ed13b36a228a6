export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { config } = await import("@/lib/server/config");
  const { startBackgroundWork } = await import("@/lib/server/background");
  (await import("@/lib/server/http/client-address")).notePeerAddresses();
  if (config().BACKGROUND_JOBS) startBackgroundWork();
}
