export type { WebhookEvent } from "@octokit/webhooks-types";
export type { Program } from "estree";
export type { FeatureCollection } from "geojson";

export interface Account {
  id: number;
  name: string;
  email: string;
  active: boolean;
  role: "admin" | "member";
  nickname?: string;
}
