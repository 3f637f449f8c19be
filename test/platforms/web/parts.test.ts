import { load } from 'meowh/web';
import { testParts } from '../../support/parts';
import { hasWasm, withWasm } from './support';

let web;
beforeAll(async () => {
  if (hasWasm) web = await load();
});

testParts(() => web, withWasm);

withWasm('digestsFromHeaders is there too', () => {
  const headers = new Headers({ 'x-goog-hash': 'crc32c=CnKk3w==' });
  expect(web.digestsFromHeaders(headers)).toEqual({ crc32c: '0a72a4df' });
});
