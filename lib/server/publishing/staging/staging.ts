import { hasBucket } from "../../platform/files/bucket";
import { singleton } from "../../platform/singleton";
import { bucketStaging } from "./bucket-staging";
import { diskStaging } from "./disk-staging";

export const staging = singleton("staging", () => (hasBucket() ? bucketStaging() : diskStaging()));
