#!/usr/bin/env node
import fs from 'node:fs';
import os from 'node:os';
import { version } from '../../package.json';
import { userCache } from '../engine/cache/user-cache';
import { diskFileSystem } from '../engine/project/files/file-system';
import { FileTree } from '../engine/project/files/file-tree';
import { normalizePath } from '../engine/project/files/paths';
import type { Host } from './host';
import { readArguments } from './usage';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const fileSystem = diskFileSystem();
const tree = new FileTree(fileSystem);
const host: Host = {
  version,
  workingFolder: tree.realPath(normalizePath(process.cwd())),
  sharedFolders: [os.homedir(), os.tmpdir()].map((folder) => tree.realPath(normalizePath(folder))),
  terminal: process.stderr.isTTY && process.env.TERM !== 'dumb',
  fileSystem,
  disk: fs,
  cache: userCache('command line'),
  out: process.stdout.write.bind(process.stdout),
  error: process.stderr.write.bind(process.stderr),
};

const asked = readArguments(process.argv.slice(2), host);
if (typeof asked === 'number') process.exitCode = asked;
// Loading the commands loads the compiler, which takes most of a short run.
else void import('./run').then(({ run }) => (process.exitCode = run(asked, host)));
