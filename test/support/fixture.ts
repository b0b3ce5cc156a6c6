import fs from 'node:fs';
import path from 'node:path';
import type { Position } from '../../src/engine/model/location';
import { diskFileSystem, type DirectoryItem, type FileSystem } from '../../src/engine/project/files/file-system';
import { Libraries } from '../../src/engine/project/compiler/standard-libraries';
import { childOf, isInside, normalizePath, resolvePath } from '../../src/engine/project/files/paths';
import { Workspace } from '../../src/engine/project/workspace';

export const ROOT = '/project';
const CURSOR = '/*^*/';
const NODE_MODULES = normalizePath(fs.realpathSync(path.resolve(__dirname, '../../node_modules')));
const DEFAULT_OPTIONS = {
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  lib: ['es2022'],
  types: [],
};

export const libraries = new Libraries();

/**
 * `//// name.ts` starts a file, and text before the first such line is `main.ts`. Names are relative to /project,
 * while the cursor's file is absolute. Common indentation is removed, and each file ends with one line break.
 */
export function parseFixture(text: string): { files: Record<string, string>; cursor?: Position } {
  const lines = text.replace(/^[ \t]*\n/, '').split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const [head, ...parts] = lines
    .map((line) => line.slice(indent))
    .join('\n')
    .split(/^\/\/\/\/ +(.+?) *(?:\r?\n|$)/m);
  if (head.trim()) parts.unshift('main.ts', head);
  const files: Record<string, string> = {};
  let cursor: Position | undefined;
  for (let index = 0; index < parts.length; index += 2) {
    const [name, body] = [parts[index], parts[index + 1]];
    if (body.includes(CURSOR)) cursor = { file: resolvePath(ROOT, name), offset: body.indexOf(CURSOR) };
    files[name] = body.replace(CURSOR, '').trimEnd() + (body.includes('\r\n') ? '\r\n' : '\n');
  }
  return { files, cursor };
}

/** A workspace under /project. It has a strict tsconfig.json with these options, unless the files bring a config. */
export function workspaceOf(files: Record<string, string>, compilerOptions: object = {}): Workspace {
  const hasConfig = Object.keys(files).some((name) => /^(\/project\/)?[jt]sconfig\.json$/.test(name));
  const config = JSON.stringify({ compilerOptions: { ...DEFAULT_OPTIONS, ...compilerOptions } });
  const fileSystem = new MemoryFileSystem(hasConfig ? files : { 'tsconfig.json': config, ...files });
  return new Workspace({ roots: [ROOT], fileSystem, libraries });
}

/** Files in memory, with this project's node_modules visible both as /project/node_modules and where it is. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, string | Uint8Array>();
  private readonly disk = diskFileSystem();

  constructor(
    files: Record<string, string | Uint8Array>,
    readonly caseSensitive = true,
  ) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  write(name: string, content: string | Uint8Array) {
    this.files.set(resolvePath(ROOT, name), content);
  }

  /** Removes a file or a folder. */
  remove(name: string) {
    for (const file of this.files.keys()) if (isInside(file, resolvePath(ROOT, name))) this.files.delete(file);
  }

  kindOf(target: string) {
    if (this.stored(target) !== undefined) return 'file';
    if (target === ROOT || this.entriesIn(target).length) return 'folder';
    const mounted = this.mounted(target);
    return mounted ? this.disk.kindOf(mounted) : undefined;
  }

  list(folder: string): DirectoryItem[] {
    const mounted = this.mounted(folder);
    const onDisk = mounted && this.disk.kindOf(mounted) === 'folder' ? this.disk.list(mounted) : [];
    const mount: DirectoryItem[] = folder === ROOT ? [{ name: 'node_modules', kind: 'folder', link: false }] : [];
    return [...onDisk, ...mount, ...this.entriesIn(folder)];
  }

  read(file: string) {
    const content = this.stored(file);
    if (content !== undefined) return typeof content === 'string' ? Buffer.from(content) : content;
    const mounted = this.mounted(file);
    if (!mounted) throw new Error(`ENOENT: no such file, open '${file}'`);
    return this.disk.read(mounted);
  }

  realPath(target: string) {
    return target;
  }

  private fold(target: string) {
    return this.caseSensitive ? target : target.toLowerCase();
  }

  private stored(file: string) {
    if (this.caseSensitive) return this.files.get(file);
    return [...this.files].find(([name]) => this.fold(name) === this.fold(file))?.[1];
  }

  private entriesIn(folder: string): DirectoryItem[] {
    const prefix = this.fold(childOf(folder, ''));
    return [...this.files.keys()]
      .filter((file) => this.fold(file).startsWith(prefix))
      .map((file) => file.slice(prefix.length).split('/'))
      .map(([name, ...rest]) => ({ name, kind: rest.length ? 'folder' : 'file', link: false }));
  }

  private mounted(target: string) {
    const mount = `${ROOT}/node_modules`;
    if (isInside(target, mount)) return NODE_MODULES + target.slice(mount.length);
    return isInside(target, NODE_MODULES) ? target : undefined;
  }
}
