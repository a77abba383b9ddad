// DevTools may have no text for a file that loaded before it opened. The page can ask again.

const downloads = new Map<string, { text: string } | undefined>();

/** Returns nothing until the download ends, since an evaluation cannot wait. A failure gives "". */
export function pollFile(url: string): { text: string } | undefined {
  if (!downloads.has(url)) {
    downloads.set(url, undefined);
    fetch(url, { cache: "force-cache" })
      .then((response) => (response.ok ? response.text() : ""))
      .catch(() => "")
      .then((text) => downloads.set(url, { text }));
  }
  return downloads.get(url);
}
