import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('./src', import.meta.url));

/** A test skips when data or a program is absent. CI has them all, so there a skip means a test was lost. */
const failOnSkip = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.error(`Skipped, which CI does not allow: ${test.fullName}`);
    if (skipped.length > 0) process.exitCode = 1;
  },
};

export default defineConfig({
  resolve: {
    alias: [
      { find: /^macrosim$/, replacement: `${source}/index.ts` },
      { find: /^macrosim\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // A guard against hangs only: speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    reporters: process.env.MACROSIM_FAIL_ON_SKIP ? ['default', failOnSkip] : ['default'],
  },
});
