// Hardhat as a library: its command would ask GitHub for news, and offer telemetry.
import hardhat from "hardhat";

hardhat
  .run("node:create-server", { hostname: "127.0.0.1", port: 0, provider: hardhat.network.provider })
  .then((server) => server.listen())
  .then(({ port }) => console.log(`Listening on ${port}.`));
