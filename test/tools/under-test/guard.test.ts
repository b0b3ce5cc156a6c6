import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderOf, nodeWith } from '../../engine/refactor/migration/disk';
import { attemptsIn, canary, guardEnvironment } from './guarded';

it('blocks and records a socket, a write and a process, which get through without it', async () => {
  const server = net.createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const folder = folderOf({});
  const [script, log, written] = ['canary.cjs', 'guard.log', 'canary.txt'].map((name) => path.join(folder, name));
  fs.writeFileSync(script, canary((server.address() as net.AddressInfo).port, folder));

  nodeWith(guardEnvironment(log), folder, [script]);
  expect(attemptsIn(log).map(({ kind }) => kind)).toEqual(['socket', 'file', 'process']);
  expect(fs.existsSync(written)).toBe(false);

  nodeWith({}, folder, [script]);
  expect(fs.existsSync(written)).toBe(true);
});
