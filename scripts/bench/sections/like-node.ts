import * as node from 'node:crypto';
import * as ours from 'meowh/crypto';
import { NEVER_SLOWER } from '../digest-peers';
import type { Row, Section } from '../rows';

type Crypto = Pick<typeof node, 'createHash' | 'createHmac' | 'hash'>;
type Call = (crypto: Crypto, input: Buffer) => () => unknown;

const key = node.randomBytes(32);
const INPUTS = { '64 B': node.randomBytes(64), '1 MiB': node.randomBytes(2 ** 20) };

const withHasher =
  (name: string): Call =>
  ({ createHash }, input) =>
  () =>
    createHash(name).update(input).digest('hex');

const CALLS: Record<string, Call> = {
  "createHash('sha256')": withHasher('sha256'),
  "createHash('md5')": withHasher('md5'),
  "createHash('sha3-256')": withHasher('sha3-256'),
  "createHmac('sha256')":
    ({ createHmac }, input) =>
    () =>
      createHmac('sha256', key).update(input).digest('hex'),
  "hash('sha256')":
    ({ hash }, input) =>
    () =>
      hash('sha256', input),
};

/** On a long input, both sides run the same instructions. */
function goalOf(call: string, { length }: Buffer): number {
  if (length > 64) return NEVER_SLOWER;
  return call.startsWith('createHmac') ? 1.5 : 1;
}

export const section: Section = {
  rows: Object.entries(INPUTS).flatMap(([size, input]) =>
    Object.entries(CALLS).map(([call, make]): Row => ({
      label: `\`${call}\`, ${size}`,
      work: make(ours as Crypto, input),
      peers: [{ name: 'node:crypto', work: make(node, input), goal: goalOf(call, input) }],
    })),
  ),
};
