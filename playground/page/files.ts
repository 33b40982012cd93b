// Files on their way into the page and out of it.
import { button, element } from "./controls";
import { Refusal } from "./engine";
import type { Words } from "./words";

/** A file's path is its name, unless it came in a folder. */
export interface Picked {
  path: string;
  file: File;
}

/** One byte more than the libraries take as text, which they refuse. */
const MOST_BYTES_READ = 16 * 2 ** 20 + 1;

export async function bytesOf(file: File, words: Words): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
  } catch {
    throw Refusal.saying(words.fileGone);
  }
}

/** A button that opens the browser's dialogue for files. */
export function picker(classes: string, label: string, options: { accept?: string; multiple?: boolean; webkitdirectory?: boolean }, take: (files: Picked[]) => void): HTMLElement {
  const input = Object.assign(element("input", ""), { type: "file", hidden: true }, options);
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    input.value = "";
    if (files.length > 0) take(files);
  });
  return element("span", "picker", button(classes, label, () => input.click()), input);
}

async function filesUnder(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) return [{ path: entry.fullPath.slice(1), file: await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)) }];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Picked[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}

type Folder = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };
type Dropped = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle> };

/** Chromium lists a folder only in this newer way when the page was opened from a disk. */
async function filesOfHandle(handle: FileSystemHandle, path = handle.name): Promise<Picked[]> {
  if (handle.kind === "file") return [{ path, file: await (handle as FileSystemFileHandle).getFile() }];
  const files: Picked[] = [];
  for await (const inner of (handle as Folder).values()) files.push(...(await filesOfHandle(inner, `${path}/${inner.name}`)));
  return files;
}

/** With all that is in the folders among them. */
export async function droppedFiles({ items }: DataTransfer): Promise<Picked[]> {
  const found = [...items].map((item: Dropped) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    const itself = file ? [{ path: file.name, file }] : [];
    if (!entry?.isDirectory) return itself;
    // A folder that cannot be listed stays as one file that cannot be read, so that nobody vanishes.
    return (item.getAsFileSystemHandle?.().then((handle) => filesOfHandle(handle)) ?? filesUnder(entry)).catch(() => itself);
  });
  return (await Promise.all(found)).flat();
}

/** "tarea.pdf", or the first few names of the files and folders. */
export function nameOfAll(files: Picked[]): string {
  const names = [...new Set(files.map(({ path }) => path.split("/")[0]))];
  return names.slice(0, 3).join(", ") + (names.length > 3 ? `… (${names.length})` : "");
}

export function download(name: string, contents: BlobPart): void {
  // With this type no browser shows a student's file as a page.
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
