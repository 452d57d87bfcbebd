// What passes between the site's page and its worker, around the presenter's own messages.
import type { FromPage } from "../generated/messages.ts";

export const WORKER_ARCHIVES = ["runtime", "numpy", "smolviz"] as const;
export type WorkerArchive = (typeof WORKER_ARCHIVES)[number];

export type ToWorker =
  { kind: "archive"; name: WorkerArchive; bytes: ArrayBuffer } | { kind: "message"; message: FromPage };

export type FromWorker =
  | { kind: "stage"; text: string; share: number }
  | { kind: "message"; json: string; buffers: Uint8Array[] }
  | { kind: "failed"; reason: string };
