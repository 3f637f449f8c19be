import * as crypto from 'node:crypto';
import * as meowh from 'meowh';
import { nodeRsCrc } from '../peer-modules';
import type { Row, Section } from '../rows';

// Local names spare each call the getter of an import.
const { createHash, hash } = meowh;
const { createHash: nodeCreateHash, createHmac, hash: nodeHash } = crypto;
const { crc32 } = nodeRsCrc();

const input = crypto.randomBytes(64);
const key = crypto.randomBytes(32);

const toHex = (name: string, goal?: number): Row => ({
  label: `\`hash('${name}')\` to hex`,
  work: () => hash(name, input),
  peers: [{ name: '`crypto.hash`', work: () => nodeHash(name, input), goal }],
});

const withHasher = (name: string): Row => ({
  label: `\`createHash('${name}')\` to hex`,
  work: () => createHash(name).update(input).digest('hex'),
  peers: [
    { name: '`crypto.createHash`', work: () => nodeCreateHash(name).update(input).digest('hex') },
  ],
});

export const section: Section = {
  rows: [
    toHex('sha256', 1.3),
    toHex('md5', 1.3),
    toHex('sha1'),
    toHex('sha512'),
    toHex('sha3-256'),
    {
      label: "`hash('sha256')` to base64",
      work: () => hash('sha256', input, 'base64'),
      peers: [
        { name: '`crypto.hash`', work: () => nodeHash('sha256', input, 'base64'), goal: 1.3 },
      ],
    },
    {
      label: "`hash('sha256')` to a `Buffer`",
      work: () => hash('sha256', input, 'buffer'),
      peers: [
        { name: '`crypto.hash`', work: () => nodeHash('sha256', input, 'buffer') },
        { name: 'meowh to hex', work: () => hash('sha256', input), goal: 0.8 },
      ],
    },
    {
      label: "`hash('hmac')` with SHA-256 to hex",
      work: () => hash('hmac', input, { hash: 'sha256', key }),
      peers: [
        {
          name: '`crypto.createHmac`',
          work: () => createHmac('sha256', key).update(input).digest('hex'),
          goal: 2.5,
        },
      ],
    },
    {
      label: "`hash('crc32')` to a number",
      work: () => hash('crc32', input, 'number'),
      peers: [{ name: '@node-rs/crc32', work: () => crc32(input), goal: 1.2 }],
    },
    ...['sha256', 'md5', 'sha1', 'sha512', 'sha3-256'].map(withHasher),
  ],
};
