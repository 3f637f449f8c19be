// Finds the files of a drop, with those in its folders.

/** @typedef {{ path: string, file?: File, error?: Error }} Found */

/**
 * @param {FileSystemEntry} entry
 * @returns {AsyncGenerator<Found>}
 */
async function* filesUnder(entry) {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) return yield { path, file: await new Promise(entry.file.bind(entry)) };
    const reader = entry.createReader();
    const children = [];
    // A reader gives only some of the entries at a time, and none at the end.
    for (let some; (some = await new Promise(reader.readEntries.bind(reader))).length > 0;)
      children.push(...some);
    children.sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const child of children) yield* filesUnder(child);
  } catch (error) {
    yield { path, error };
  }
}

/**
 * @param {DataTransfer} dataTransfer
 * @returns {AsyncGenerator<Found>}
 */
export async function* droppedFiles({ items }) {
  // The browser empties the items when the event ends, so all are taken before the first wait.
  const dropped = Array.from(items, (item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  for (const [entry, file] of dropped) {
    if (entry?.isDirectory) yield* filesUnder(entry);
    else if (file) yield { path: file.name, file };
  }
}
