import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['*.test.ts'],
    globalSetup: ['support/global-setup.ts'],
    // Each file runs a browser and a VS Code server.
    fileParallelism: false,
    // The workbench now and then drops a click or a request. A second try starts in a new window, and is reported.
    retry: 1,
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
  },
});
