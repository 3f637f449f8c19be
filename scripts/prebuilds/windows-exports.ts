// zig's unwinder marks its functions for export, and its linker has no option to drop them.
import { readFileSync, writeFileSync } from 'node:fs';

/** Narrows a 64-bit DLL's export directory to the N-API entry points. Offsets are the PE format's. */
export function keepOnlyEntryPoints(path: string): void {
  const dll = readFileSync(path);
  const header = dll.readUInt32LE(0x3c);
  const sectionTable = header + 24 + dll.readUInt16LE(header + 20);
  const sections = Array.from(
    { length: dll.readUInt16LE(header + 6) },
    (_, i) => sectionTable + 40 * i,
  );
  const offsetOf = (address: number): number => {
    const section = sections.filter((start) => dll.readUInt32LE(start + 12) <= address).at(-1) ?? 0;
    return address - dll.readUInt32LE(section + 12) + dll.readUInt32LE(section + 20);
  };

  const directory = offsetOf(dll.readUInt32LE(header + 24 + 112));
  const [functions = 0, names = 0, ordinals = 0] = [28, 32, 36].map((field) =>
    offsetOf(dll.readUInt32LE(directory + field)),
  );
  const kept = Array.from({ length: dll.readUInt32LE(directory + 24) }, (_, i) => ({
    name: dll.readUInt32LE(names + 4 * i),
    code: dll.readUInt32LE(functions + 4 * dll.readUInt16LE(ordinals + 2 * i)),
  })).filter(({ name }) =>
    /^(napi_|node_api_)/.test(dll.toString('latin1', offsetOf(name), offsetOf(name) + 9)),
  );

  kept.forEach(({ name, code }, i) => {
    dll.writeUInt32LE(code, functions + 4 * i);
    dll.writeUInt32LE(name, names + 4 * i);
    dll.writeUInt16LE(i, ordinals + 2 * i);
  });
  for (const countField of [20, 24]) dll.writeUInt32LE(kept.length, directory + countField);
  writeFileSync(path, dll);
}
