export const formatCount = (count: number) => count.toLocaleString("en");

export const plural = (count: number, one: string, many = `${one}s`) =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function formatBytes(bytes: number): string {
  if (bytes < 10_000) return `${formatCount(bytes)} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export function formatTime(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${Number((ms / 1000).toFixed(1))} s`;
}

export function formatChange(before: number, after: number): string {
  if (before === after || !before) return "0%";
  const percent = Math.abs((100 * (after - before)) / before).toFixed(1);
  return `${after < before ? "−" : "+"}${percent}%`;
}

/** "site.css" becomes "site.min.css". */
export function minifiedName(name: string): string {
  const stem = name.replace(/(\.min)?\.css$/i, "").replace(/[^\p{L}\p{N}_.@-]+/gu, "-");
  return `${stem.replace(/^[-.]+|-+$/g, "").slice(0, 100) || "styles"}.min.css`;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
