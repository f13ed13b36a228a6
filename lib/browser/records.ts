import { Records } from "@/lib/sdk/records";
import { api } from "./api";

export const records = new Records(api);
