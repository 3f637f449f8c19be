import { createHash } from 'node:crypto';
import { echo, importState } from 'meowh';
import { coded, pattern } from '../support/common';

/** A fresh hasher, whose state claims that it has already compressed this many bytes. */
function skippingAhead(bits, compressed) {
  const fields = echo(bits).exportState().subarray(0, -32);
  fields.writeBigUInt64LE(compressed, fields.length - 12);
  return importState(Buffer.concat([fields, createHash('sha256').update(fields).digest()]));
}

// Just below these lengths, the counter passes 32 or 64 bits in the middle of the last block. The
// digests come from a separate model of the definition, whose integers have no fixed width.
test.each([
  [256, 2n ** 29n - 3n, 125, 'fc135f6022ec2f9edb798f67ead652c6665a2ada8eb18b08f43e306c9a59d3ff'],
  [256, 2n ** 29n + 300n, 428, '82a33e1db56069c00c71b0a363cec1fc69d9d8e3ef429621700aebcf48a96aa3'],
  [256, 2n ** 61n - 3n, 125, '8d63b07306107588a47949c5907c0f19e381d9a3a84755b51f15ce2f638b8825'],
  [256, 2n ** 61n + 300n, 428, '6ab790760ba009cb6916c3dcf52d0123ac6c3b97a3c2f9b16dbce76fa68107fd'],
  [
    512,
    2n ** 29n - 3n,
    125,
    'd52605cc9e51d01966d1f2fd9289bd76c8c78d6c2662ddd5da8a73738f70809e7717d0f017b56d61f5d92b2d46f5e3c063e107f78bccaa8b3b113b7c0b3ef64b',
  ],
  [
    512,
    2n ** 61n - 3n,
    125,
    '72d668443c7ee8787fc32ade7ae89e03871e9085a207711e30f7f2a922cfa26ff0217e57e44b3bf15320bc90e48c53c570e73fc1500b64bb43d1a4c93ecd400f',
  ],
])('the counter of echo-%d carries at %d bytes', (bits, length, rest, digest) => {
  const hasher = skippingAhead(bits, length - BigInt(rest));
  expect(hasher.update(pattern(rest)).hexdigest()).toBe(digest);
});

test('a state that has compressed part of a block is refused', () => {
  expect(() => skippingAhead(256, 128n)).toThrow(coded('INVALID_STATE'));
});
