import { byId } from "../web/view/dom.ts";
import { messageOf } from "../web/view/format.ts";

let timer: ReturnType<typeof setTimeout> | undefined;

/** Shows a message at the foot of the window for a while. */
export function notify(message: string, kind: "info" | "error" = "info"): void {
  const notice = byId("notice");
  notice.textContent = message;
  notice.className = kind;
  clearTimeout(timer);
  timer = setTimeout(() => notice.replaceChildren(), kind === "error" ? 15_000 : 4000);
}

export const notifyError = (error: unknown) => notify(messageOf(error), "error");

/** Returns false where the browser refuses, as it does on plain HTTP. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
