import quick from './jest.config.js';

export default { ...quick, testPathIgnorePatterns: [] };
