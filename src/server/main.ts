import path from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { Engine } from '../engine/engine';
import { Workspace } from '../engine/project/workspace';
import { serve } from './serve';

const connection = createConnection();
serve(connection, {
  engine: new Engine(new Workspace({ roots: [] })),
  findingsPage: path.join(__dirname, '../docs/findings.md'),
});
connection.listen();
connection.console.info(`Language server started as process ${process.pid}.`);
