import fs from 'node:fs';
import path from 'node:path';
import { removeFolder } from './paths';

/** The entries below a folder, with the bytes of each file. Links are not followed. */
function read(folder: string, entries = new Map<string, Buffer | undefined>()) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    entries.set(name, entry.isFile() ? fs.readFileSync(name) : undefined);
    if (entry.isDirectory() && entry.name !== 'node_modules') read(name, entries);
  }
  return entries;
}

/** Returns a function that puts the folder back as it is now, and says whether that changed anything. */
export function rememberFolder(folder: string) {
  const before = read(folder);
  return () => {
    const after = read(folder);
    const added = [...after.keys()].filter((name) => !before.has(name));
    const changed = [...before].filter(([name, bytes]) => bytes && !after.get(name)?.equals(bytes));
    for (const name of added) removeFolder(name);
    for (const [name, bytes] of changed) {
      fs.mkdirSync(path.dirname(name), { recursive: true });
      fs.writeFileSync(name, bytes!);
    }
    return added.length + changed.length > 0;
  };
}
