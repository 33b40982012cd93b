/** What the build compressed with gzip and wrote in Base64. */
export function unpacked(text: string): Promise<ArrayBuffer> {
  const packed = Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export const embedded = (id: string) => document.getElementById(id)?.textContent ?? "";
export const addressOfScript = (script: BlobPart) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
