// Usage: npm run check:released
// Each release fills a data folder. Today's server then starts on it, and serves the release's command and SDK.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { startCalendar } from "../../e2e/support/calendar";
import { startAuthority } from "../../e2e/support/time-authority";
import { importSdk, type Site, startSite } from "./build";
import { builtCheckout } from "./checkout";
import { record, replay } from "./fixtures/recording";
import { playScenario, startReceiver } from "./fixtures/scenario";
import type { Scene } from "./fixtures/user";
import { faultsOnNewDeployment } from "./new-deployment";
import { listReleases, projectRoot, type Release } from "./releases";

async function check({ version, commit, steps }: Release, scratch: string): Promise<string[]> {
  const released = builtCheckout(commit);
  const [dataDir, before, after] = [`${scratch}/data`, `${scratch}/before`, `${scratch}/after`];
  for (const folder of [dataDir, before, after]) mkdirSync(folder);
  const receiver = await startReceiver();
  const [authority, calendar] = await Promise.all([startAuthority(), startCalendar()]);
  let site: Site | undefined;
  const sceneOf = async (root: string, site: Site, folder: string): Promise<Scene> => ({
    root,
    site,
    folder,
    sdk: await importSdk(root),
  });
  try {
    console.log(`${version} fills a data folder…`);
    site = await startSite(released, dataDir, receiver.settings);
    const old = await sceneOf(released, site, before);
    const recording = await record(old, await playScenario(old, steps, 2, receiver));
    await site.stop();

    console.log("Today's server starts on it, and both commands open what is there…");
    site = await startSite(projectRoot, dataDir, receiver.settings);
    const lost = [
      ...(await replay(await sceneOf(released, site, before), recording)).map(
        (loss) => `With the command of ${version}, ${loss}`,
      ),
      ...(await replay(await sceneOf(projectRoot, site, before), recording)).map(
        (loss) => `With today's command, ${loss}`,
      ),
    ];
    if (lost.length > 0) return lost;

    console.log(`The command and the SDK of ${version} work with today's server, and verify its bundles…`);
    const mixed = await sceneOf(released, site, after);
    await record(mixed, await playScenario(mixed, steps, 4, receiver));
    await site.stop();

    console.log(`The verifier of ${version} reads the bundles of a new deployment, with witnesses…`);
    mkdirSync(`${scratch}/new`);
    site = await startSite(projectRoot, `${scratch}/new`, {
      TIME_AUTHORITIES: authority.url,
      OTS_CALENDARS: calendar.url,
    });
    return await faultsOnNewDeployment(released, old.site, site, after);
  } finally {
    await Promise.all([site?.stop(), receiver.stop(), authority.stop(), calendar.stop()]);
  }
}

for (const release of listReleases()) {
  const scratch = mkdtempSync(path.join(tmpdir(), "sealstone-released-"));
  const lost = await check(release, scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
  console.log(lost.length > 0 ? lost.join("\n") : `Both promises hold for ${release.version}.`);
  if (lost.length > 0) process.exitCode = 1;
}
