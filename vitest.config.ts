import { defineConfig } from 'vitest/config';

// Generous, as tests assert no timings and may share a machine.
const testTimeout = 120_000;

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'source', include: ['test/**/*.test.ts'], exclude: ['test/cli/**'], testTimeout } },
      { test: { name: 'built', include: ['test/cli/*.test.ts'], globalSetup: 'test/cli/bundle.ts', testTimeout } },
    ],
  },
});
