// The same tests, with the whole of each matrix that `npm test` only samples, and its slowest files.
process.env.MEOWH_FULL_TESTS = '1';
module.exports = require('./jest.config');
