import { createHash, type Hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Tools write into these folders of node_modules, so the copy starts without them and makes its own. */
const CACHES = /^\.(cache|vite|vite-temp|vitest|tmp)$/;

export function isInside(file: string, folder: string) {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/**
 * Replaces `target` with a copy of a project, and returns a hash of the copied files. Installed packages are linked.
 * A link to one of the project's own files or packages, as in a monorepo, leads to its copy.
 */
export function copyProject(original: string, target: string) {
  if (isInside(target, original) || isInside(original, target)) {
    throw new Error(`The copy ${target} and the original ${original} must lie apart.`);
  }
  fs.rmSync(target, { recursive: true, force: true });
  const hash = createHash('sha256');
  new Copier(original, target, hash).copyFolder('');
  return hash.digest('hex');
}

class Copier {
  constructor(
    private readonly original: string,
    private readonly target: string,
    private readonly hash: Hash,
  ) {}

  copyFolder(folder: string) {
    for (const entry of this.open(folder)) {
      const name = path.join(folder, entry.name);
      if (entry.name === '.git') continue;
      if (entry.name === 'node_modules') this.linkPackages(name);
      else if (entry.isSymbolicLink()) this.link(name);
      else if (entry.isDirectory()) this.copyFolder(name);
      else if (entry.isFile()) this.copyFile(name);
    }
  }

  private copyFile(name: string) {
    fs.copyFileSync(path.join(this.original, name), path.join(this.target, name));
    this.hash.update(`${name}\0`).update(fs.readFileSync(path.join(this.target, name)));
  }

  private linkPackages(folder: string) {
    for (const entry of this.open(folder)) {
      const name = path.join(folder, entry.name);
      if (entry.name.startsWith('@')) this.linkPackages(name);
      else if (!CACHES.test(entry.name)) this.link(name);
    }
  }

  private link(name: string) {
    const source = path.join(this.original, name);
    if (!fs.existsSync(source)) return;
    const real = fs.realpathSync(source);
    const relative = path.relative(this.original, real);
    const isOwn = isInside(real, this.original) && !relative.split(path.sep).includes('node_modules');
    const type = fs.statSync(real).isDirectory() ? 'junction' : 'file';
    fs.symlinkSync(isOwn ? path.join(this.target, relative) : real, path.join(this.target, name), type);
  }

  private open(folder: string) {
    fs.mkdirSync(path.join(this.target, folder), { recursive: true });
    return fs.readdirSync(path.join(this.original, folder), { withFileTypes: true });
  }
}
