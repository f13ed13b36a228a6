import { type Capability, everyItem } from "../platform/capability";
import { db } from "../platform/db/client";
import { deliverWebhooksJob } from "./deliver-job";
import { listDeliveries } from "./deliveries";
import { listWebhooks } from "./webhooks";

export const webhooks: Capability = {
  jobs: [deliverWebhooksJob],
  exports: {
    webhooks: async (address) => (await listWebhooks(address)).items,
    async *deliveries(address) {
      for (const { id } of (await listWebhooks(address)).items) {
        for await (const delivery of everyItem((query) => listDeliveries(address, id, query)))
          yield { webhookId: id, ...delivery };
      }
    },
  },
  erase: (tx, address) => tx.webhook.deleteMany({ where: { address } }),
  forgetExpired: () =>
    db().delivery.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - 30 * 86_400_000) } } }),
};
