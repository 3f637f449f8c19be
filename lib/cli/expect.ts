// meowsum --expect DIGEST FILE
import { suitedTo, usualAlgorithms } from '../lists/candidates';
import { decodeDigest } from '../lists/digest-text';
import { findName, nameOf, resolveName } from '../core/algorithms/names';
import { matchesAny, readExpected } from '../core/expected';
import { hashFile } from '../node/files/hash-file';
import { fromByteText } from '../text/byte-text';
import { type Command, UsageError } from './arguments';
import { describeError, warn } from './output';
import { asUsage, checkParameters, readParameters } from './parameters';
import { enterDirectory, noteKeyboard } from './places';
import { ProgressBar } from './progress';
import { describeMatch, describeTried, printVerdict } from './verdicts';

const MAX_CHECKSUM_SIZE = 8;

/** The algorithm of `sha256-BASE64` or `sha256:HEX`. Of several, the longest counts, as in a browser. */
function labelOf(digest: string): string | undefined {
  const labels = digest.split(/\s+/).flatMap((token) => {
    const [, oci, sri] = /^(?:([\w+./-]+):|([a-z\d]+)-)/i.exec(token) ?? [];
    return findName(oci ?? sri ?? '') ?? [];
  });
  const [longest] = labels.sort((a, b) => b.size - a.size);
  return longest && nameOf(longest);
}

function candidatesFor(digest: string): readonly string[] {
  const candidates = usualAlgorithms(decodeDigest(digest).bytes?.length ?? 0);
  if (candidates.length !== 0) return candidates;
  throw new UsageError(
    `--expect is '${digest}', which is not hex or base64 of a usual size; if it is whole, name its algorithm with -a`,
  );
}

function allowedDigests(digest: string, algorithm: string): Uint8Array[] {
  const { size } = resolveName(algorithm);
  const isDecimal =
    size <= MAX_CHECKSUM_SIZE &&
    /^\d+$/.test(digest) &&
    (digest.length !== 2 * size || algorithm === 'cksum');
  const subject = { algorithmName: algorithm, digestSize: size };
  return asUsage(() => readExpected(isDecimal ? BigInt(digest) : digest, '--expect', subject));
}

export async function checkExpected({ flags, operands }: Command): Promise<boolean> {
  const { algorithms, options } = readParameters(flags);
  if (operands.length > 1 || algorithms.length > 1)
    throw new UsageError('--expect takes one file and one algorithm');
  const digest = (flags.expect ?? '').trim();
  const named = algorithms[0] ?? labelOf(digest);
  const tried =
    named === undefined
      ? suitedTo(candidatesFor(digest), { ...options, concurrency: undefined } as typeof options)
      : [named];
  checkParameters(tried, options);
  const allowed = tried.map((algorithm) => allowedDigests(digest, algorithm));
  enterDirectory(flags);
  if (operands.length === 0) noteKeyboard();
  const path = fromByteText(operands[0] ?? '-');
  const bar = new ProgressBar(flags, () => []);
  const reading = {
    ...options,
    encoding: 'buffer',
    onProgress: bar.track(),
    start: path === '-' ? 'current' : 0,
  } as const;
  bar.fileAhead(path);
  let digests: Record<string, Buffer>;
  try {
    digests = await hashFile(tried, path === '-' ? 0 : path, reading).finally(() => bar.close());
  } catch (thrown) {
    warn(path, describeError(thrown));
    printVerdict(flags, path, 'FAILED open or read');
    return false;
  }
  const match = tried.find((algorithm, i) =>
    matchesAny(allowed[i] ?? [], digests[algorithm] as Buffer),
  );
  printVerdict(flags, path, match ? 'OK' : 'FAILED');
  if (flags.status || (match && flags.quiet)) return match !== undefined;
  if (named === undefined)
    warn(`nothing names the algorithm; ${match ? describeMatch(match) : describeTried(tried)}`);
  else if (!match) warn('WARNING', `the ${named} digest did NOT match`);
  return match !== undefined;
}
