// Preloaded into generated tests. It blocks sockets, file writes and child processes, and writes each attempt to
// GUARD_LOG. Only the test runner itself, which keeps caches, snapshots and reports, may do these things.
const childProcess = require('node:child_process');
const dgram = require('node:dgram');
const dns = require('node:dns');
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const net = require('node:net');

const RUNNER = /node_modules[\\/](@?jest|ts-jest|babel-jest|@?vitest|vite|tinypool|esbuild|mocha|tsx)[\\/-]/;
const PASSES_ON =
  /\(node:|at node:|<anonymous>\)|guard\.cjs|node_modules[\\/](graceful-fs|write-file-atomic|execa)[\\/]/;
const WRITERS =
  'appendFile chmod copyFile cp link mkdir mkdtemp rename rm rmdir symlink truncate unlink writeFile'.split(' ');
const log = fs.openSync(process.env.GUARD_LOG, 'a');

function callers() {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const frames = new Error().stack.split('\n').slice(1);
  Error.stackTraceLimit = limit;
  return frames.filter((frame) => !PASSES_ON.test(frame));
}

/** Work that Node goes on with by itself was checked when it began, but for the sockets of `fetch`. */
function block(owner, name, kind, matters = () => true) {
  const original = owner[name];
  if (!original) return;
  owner[name] = function (...args) {
    const frames = matters(...args) ? callers() : undefined;
    const isAllowed = !frames || (frames.length ? RUNNER.test(frames[0]) : kind === 'file');
    if (isAllowed) return original.apply(this, args);
    fs.writeSync(log, `${JSON.stringify({ kind, call: name, frames: frames.slice(0, 4) })}\n`);
    throw new Error(`The guard blocks ${name}.`);
  };
  Object.defineProperties(owner[name], { name: { value: name } });
}

const opensToWrite = (_, flags = 'r') =>
  typeof flags === 'number'
    ? (flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR)) !== 0
    : /[wa+]/.test(typeof flags === 'string' ? flags : '');

block(net.Socket.prototype, 'connect', 'socket');
block(net.Server.prototype, 'listen', 'socket');
block(dgram, 'createSocket', 'socket');
for (const owner of [dns, dns.promises]) for (const name of ['lookup', 'resolve']) block(owner, name, 'socket');
for (const name of WRITERS) {
  block(fs, name, 'file');
  block(fs, `${name}Sync`, 'file');
  block(fs.promises, name, 'file');
}
block(fs, 'createWriteStream', 'file');
block(fs, 'open', 'file', opensToWrite);
block(fs, 'openSync', 'file', opensToWrite);
block(fs.promises, 'open', 'file', opensToWrite);
for (const name of ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork']) {
  block(childProcess, name, 'process');
}
syncBuiltinESMExports();
