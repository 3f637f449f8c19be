import { createHash, createHmac } from 'node:crypto';
import { nodeDigest, pattern } from '../../support/common';

const LARGE = nodeDigest('sha256', pattern(3_000_000));

/** What probe.mjs must find, in any runtime. */
export const EXPECTED_WEB_PROBE = {
  text: [
    nodeDigest('sha256', 'é😀'),
    createHash('sha256').update('é😀').digest('base64'),
    nodeDigest('md5', 'a'),
    nodeDigest('md5', 'b'),
  ],
  hmac: createHmac('sha256', 'clé').update('a').digest('hex'),
  resumed: nodeDigest('sha3-256', 'ab'),
  large: Array(7).fill(LARGE),
  empty: nodeDigest('sha256', ''),
  spooled: LARGE,
  errors: [
    'ERR_MEOWH_STREAM_USED',
    'ERR_MEOWH_VERIFICATION_FAILED',
    'ERR_MEOWH_INVALID_LENGTH',
    'ABORT_ERR',
  ],
};
