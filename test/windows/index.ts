import assert from 'node:assert/strict';
import { test } from 'node:test';
import './command-line';
import './server';

test(`this is the Windows build of Node ${process.version}`, () => assert.equal(process.platform, 'win32'));
