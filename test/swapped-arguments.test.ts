import { Readable } from 'node:stream';
import * as meowh from 'meowh';
import { coded, collect } from './support/common';

const bytes = Buffer.from('abc');

test.each([
  ['hashFile', 'f.txt', 'sha256', 'UNKNOWN_ALGORITHM', "hashFile('sha256', file)"],
  ['hashFile', 'f.txt', ['md5', 'sha1'], 'UNKNOWN_ALGORITHM', 'hashFile(algorithms, file)'],
  ['hashFile', new URL('file:///f.txt'), 'md5', 'INVALID_ARGUMENT', "hashFile('md5', file)"],
  ['hashFileSync', 'f.txt', 'SHA-256', 'UNKNOWN_ALGORITHM', "hashFileSync('SHA-256', file)"],
  ['hashFiles', ['f.txt'], 'sha256', 'UNKNOWN_ALGORITHM', "hashFiles('sha256', files)"],
  ['hashParts', 'f.txt', 'md5', 'UNKNOWN_ALGORITHM', "hashParts('md5', file)"],
  ['hashStream', Readable.from([]), 'md5', 'INVALID_ARGUMENT', "hashStream('md5', stream)"],
  ['hashAsync', bytes, 'md5', 'INVALID_ARGUMENT', "hashAsync('md5', input)"],
  ['hashRecords', bytes, 'md5', 'INVALID_ARGUMENT', "hashRecords('md5', input)"],
  ['hashMany', ['abc'], 'md5', 'UNKNOWN_ALGORITHM', "hashMany('md5', inputs)"],
  ['hash', 'abc', 'md5', 'UNKNOWN_ALGORITHM', "hash('md5', input)"],
  ['hash', bytes, 'md5', 'INVALID_ARGUMENT', "hash('md5', input)"],
])('%s(%p, %p) is told the order', async (name, first, second, code, order) => {
  const call = async () => {
    const result = await meowh[name](first, second);
    return name === 'hashFiles' ? collect(result) : result;
  };
  const advice = new RegExp(`swapped.* ${order.replace(/[()]/g, '\\$&')}$`);
  await expect(call()).rejects.toEqual(coded(code, advice));
});

test('a misspelt name beside a plain file is not taken for a swap', async () => {
  await expect(meowh.hashFile('sha265', 'f.txt')).rejects.toEqual(
    coded('UNKNOWN_ALGORITHM', /did you mean 'sha256'/),
  );
});
