import { existsSync, writeFileSync } from "node:fs";
import { probePort } from "@/lib/local/ports";
import { startStack } from "../support/stack";
import { fromDocs, makeCertificates, program, scratchSupervisor } from "./machine";

/** Starts a stack behind nginx, with TLS and the block that the docs give. */
export default async function globalSetup() {
  const supervisor = await scratchSupervisor();
  try {
    const tls = makeCertificates(supervisor.dataDir);
    const port = await probePort(0);
    const url = `https://127.0.0.1:${port}`;
    const stack = await startStack({ PUBLIC_URL: url, TRUSTED_PROXIES: "1" });
    supervisor.onStop(stack.stop);

    const location = fromDocs("operating.md", "nginx");
    const documented = "http://127.0.0.1:3000";
    if (!location.includes(documented)) throw new Error(`The docs' nginx block does not name ${documented}.`);
    const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    const [file, pidFile] = [supervisor.path("nginx.conf"), supervisor.path("nginx.pid")];
    writeFileSync(
      file,
      `daemon off; pid ${pidFile}; events {}
      http {
        access_log off;
        ${folders.map((name) => `${name}_temp_path ${supervisor.path(name)};`).join(" ")}
        server {
          listen 127.0.0.1:${port} ssl http2;
          ssl_certificate ${tls.certificate};
          ssl_certificate_key ${tls.key};
          ${location.replace(documented, stack.url)}
        }
      }`,
    );
    const args = ["-e", "stderr", "-p", supervisor.dataDir, "-c", file];
    const onOutput = (text) => process.stderr.write(text);
    await supervisor.run(
      { name: "nginx", command: program("nginx"), args, stopSignal: "TERM", onOutput },
      () => existsSync(pidFile),
    );
    // Workers start after this, and inherit these.
    Object.assign(process.env, {
      SEALSTONE_URL: url,
      NODE_EXTRA_CA_CERTS: tls.authority,
      SEALSTONE_TEST_DATABASE: stack.databaseUrl,
    });
    return () => supervisor.stop();
  } catch (error) {
    await supervisor.stop();
    throw error;
  }
}
