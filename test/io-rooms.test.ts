// Includes in native/io go one way: jobs/ builds on files/ and pool/, which know nothing of hashes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './support/common';

const io = join(root, 'native/io');
const BASICS = ['core/bytes.h', 'core/error.h'];

test('native/io has three rooms, and nothing beside them', () => {
  expect(readdirSync(io).sort()).toEqual(['files', 'jobs', 'pool']);
});

test.each(['files', 'pool'])('%s/ includes only its own headers, spans and errors', (room) => {
  const includes = readdirSync(join(io, room)).flatMap((file) => {
    const text = readFileSync(join(io, room, file), 'utf8');
    return [...text.matchAll(/^#include "(.+)"/gm)].map(([, header]) => ({ file, header }));
  });
  expect(includes).not.toEqual([]);
  expect(
    includes.filter(({ header }) => !header.startsWith(`io/${room}/`) && !BASICS.includes(header)),
  ).toEqual([]);
});
