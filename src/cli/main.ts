#!/usr/bin/env node
import fs from 'node:fs';
import os from 'node:os';
import { version } from '../../package.json';
import { diskFileSystem } from '../engine/project/file-system';
import { normalizePath } from '../engine/project/paths';
import { run } from './run';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = run(process.argv.slice(2), {
  version,
  workingFolder: normalizePath(process.cwd()),
  sharedFolders: [os.homedir(), os.tmpdir()].map(normalizePath),
  terminal: process.stderr.isTTY && process.env.TERM !== 'dumb',
  fileSystem: diskFileSystem(),
  disk: fs,
  out: (text) => process.stdout.write(text),
  error: (text) => process.stderr.write(text),
});
