import path from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { userCache } from '../engine/cache/user-cache';
import { Engine } from '../engine/engine';
import { Workspace } from '../engine/project/workspace';
import { serve } from './serve';

const connection = createConnection();
serve(connection, {
  engine: new Engine(new Workspace({ roots: [] })),
  cache: userCache('editor'),
  findingsPage: path.join(__dirname, '../docs/findings.md'),
});
connection.listen();
const heap = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
connection.console.info(
  `Language server started as process ${process.pid}, on ${process.execPath}, with a heap of at most ${heap} MB.`,
);
