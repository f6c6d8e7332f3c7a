import fc from 'fast-check';

// Seeded and quick: a failure repeats on every machine.
fc.configureGlobal({ seed: 1, numRuns: 40 });
