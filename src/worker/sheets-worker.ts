import type { Drawing } from "../sheets/drawing";
import { build, type Order } from "../sheets/order";

export type SheetsMessage =
  "ready" | { readonly drawings: Drawing[] } | { readonly failure: string };

function post(message: SheetsMessage): void {
  self.postMessage(message);
}

self.onmessage = ({ data: order }: MessageEvent<Order>) => {
  try {
    post({ drawings: build(order) });
  } catch (error) {
    post({ failure: error instanceof Error ? error.message : String(error) });
  }
};

post("ready");
