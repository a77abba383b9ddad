// Encodings and hashes.

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Without ESC, after which ISO-2022-JP gives the same bytes another meaning, and without NUL. */
export const isAscii = (text: string): boolean => !/[^\t\n\f\r -~]/.test(text);

export const hasUtf8Mark = (bytes: Uint8Array): boolean =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** The encoding's own name. A label that is not known here stays as it is. */
export function encodingNamed(label: string | null | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding : undefined;
  } catch {
    return label ?? undefined;
  }
}

export const encodingIn = (contentType: string | null): string | undefined =>
  encodingNamed(/;\s*charset="?([^\s";]+)/i.exec(contentType ?? "")?.[1]);

export async function digest(algorithm: string, bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest(algorithm, bytes));
}

export async function hashOf(bytes: Uint8Array): Promise<string> {
  const hash = await digest("SHA-256", bytes);
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
