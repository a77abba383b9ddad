// Stylesheets that the user picks or drops.
import { textOf } from "../wasm/encoding.ts";
import { formatBytes } from "../web/view/format.ts";

const MOST_BYTES = 32e6;

export async function readStylesheet(file: File): Promise<string> {
  if (file.size > MOST_BYTES) {
    throw new Error(
      `${file.name} is over ${formatBytes(MOST_BYTES)}. Use the command line for it.`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = textOf(bytes);
  // Decoding puts U+FFFD for bytes that it cannot read, and the output would keep those.
  const lost = text.indexOf("\ufffd");
  if (lost >= 0 && !isUtf8(bytes)) {
    const line = text.slice(0, lost).split("\n").length;
    const advice =
      'Save it as UTF-8, or begin it with its encoding, as in @charset "windows-1252";';
    throw new Error(`${file.name} is not UTF-8 text (line ${line}). ${advice}`);
  }
  return text;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Takes files dropped on `zone` before the editor, which would insert them at the pointer. */
export function onFileDrop(zone: HTMLElement, receive: (file: File) => void): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  zone.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("dropping");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("dropping"));
  const onDrop = (event: DragEvent) => {
    zone.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    receive(file);
  };
  zone.addEventListener("drop", onDrop, { capture: true });
}
