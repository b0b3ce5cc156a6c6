import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/extension/**', 'test/sample/**', '**/node_modules/**'],
    env: { UNGLOBAL_CACHE_DIR: path.join(import.meta.dirname, '.cache/scans') },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // The engine has no global state, and loading TypeScript once per worker halves the run.
    isolate: false,
  },
});
