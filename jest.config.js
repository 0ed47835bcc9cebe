import { availableParallelism } from 'node:os';

const decorators = { legacyDecorator: true, decoratorMetadata: true };

export default {
  roots: ['libs', 'services', 'cli', 'test'],
  testMatch: ['**/*.test.ts'],
  // `npm run test:all` runs these too.
  testPathIgnorePatterns: ['\\.slow\\.test\\.ts$'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: { target: 'es2023', parser: { syntax: 'typescript', decorators: true }, transform: decorators },
      },
    ],
  },
  moduleNameMapper: {
    '^#libs/runtime/service$': '<rootDir>/libs/runtime/src/service/index.ts',
    '^#libs/(.*)$': '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },

  globalSetup: './test/support/global-setup.js',
  globalTeardown: './test/support/global-teardown.js',
  setupFiles: ['./test/support/quiet-logs.js'],
  // A ceiling for hung tests on a busy machine. No test asserts on time.
  testTimeout: 180_000,
  // Tests often wait for real servers, and one more worker than cores fills those gaps.
  maxWorkers: availableParallelism() + 1,
};
