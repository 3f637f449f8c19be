/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These tiers have commands of their own. The last two files run a compiler for each test.
  testPathIgnorePatterns: [
    '<rootDir>/test/(slow|platforms)/',
    ...(process.env.MEOWH_FULL_TESTS ? [] : ['<rootDir>/test/(build|types/editor).test.ts']),
  ],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: { ignoreCodes: [151002] } }] },
  // The default would leave one of two cores idle.
  maxWorkers: Math.max(2, require('node:os').cpus().length >> 1),
  reporters: [
    'default',
    ...(process.env.MEOWH_NO_SKIPS ? ['<rootDir>/test/support/no-skips.js'] : []),
  ],
  testTimeout: 120_000,
};
