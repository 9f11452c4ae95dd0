import { messageOf } from "../../cells";
import { build, type BuildRequest, type Drawing } from "../../share";

export type SheetsMessage =
  "ready" | { readonly drawings: Drawing[] } | { readonly failure: string };

function post(message: SheetsMessage): void {
  self.postMessage(message);
}

self.onmessage = ({ data: order }: MessageEvent<BuildRequest>) => {
  try {
    post({ drawings: build(order) });
  } catch (error) {
    post({ failure: messageOf(error) });
  }
};

post("ready");
