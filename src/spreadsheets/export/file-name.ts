/** File systems allow 255 bytes, and an extension or a number may follow. */
const MAX_BYTES = 200;
const MAX_CHARACTERS = 120;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** Users' names, less what a file system would take for a path, a flag, a device or a hidden file. */
export function safeFileName(name: string): string {
  const safe = name
    .replace(/[\\/:*?"<>|\p{C}]+/gu, ' ')
    .replace(/^[\s.-]+/, '')
    .replace(/\s+/g, ' ')
    .replace(WINDOWS_DEVICE, '$&_');
  const characters = [...safe].slice(0, MAX_CHARACTERS);
  while (Buffer.byteLength(characters.join('')) > MAX_BYTES) characters.pop();
  return characters.join('').trim() || 'Lotshare';
}

/** Safe names that differ even where a file system ignores case. */
export function distinctFileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const keyOf = (name: string): string => name.normalize('NFC').toUpperCase();
  return names.map(safeFileName).map((name) => {
    let distinct = name;
    for (let copy = 2; taken.has(keyOf(distinct)); copy++) distinct = `${name} (${copy})`;
    taken.add(keyOf(distinct));
    return distinct;
  });
}
