// What an unknown name may have meant. Taking a suggestion must never weaken a program.
import { editDistance, nearestWords } from '../spelling';
import { algorithmAt, nameTable } from './registry';
import { squash } from './squash';

const SHA2 = ['sha256', 'sha384', 'sha512'];
const SIZED_NAMES = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];

interface Known {
  name: string;
  isSecure: () => boolean;
}

const digitsOf = (name: string): string => name.replace(/\D/g, '');
const sorted = (text: string): string => Array.from(text).sort().join('');

/** The digits of a name tell its strength, so a slip in them must not lead to a smaller number. */
function keepsStrength(typed: string, known: Known): boolean {
  const [ours, theirs] = [digitsOf(typed), digitsOf(known.name)];
  if (ours === theirs) return true;
  if (editDistance(ours, theirs) > 1 || !known.isSecure()) return false;
  // Swapped, doubled or trailing digits are slips, whatever number they make.
  const isSlip =
    sorted(ours) === sorted(theirs) ||
    ours.replace(/(\d)\1/, '$1') === theirs ||
    typed.slice(0, -1) === squash(known.name);
  return isSlip || Number(theirs) >= Number(ours) - 1;
}

/** Empty if no name is close. */
export function suggestionsFor(name: string): string[] {
  const typed = squash(name);
  if (typed === 'sha' || typed === 'sha2') return SHA2;
  // A name such as crc64 begins several, and none of them is a safer guess than the others.
  const longer = nameTable().flatMap(([known = '']) =>
    /\d$/.test(typed) && known.startsWith(typed) && /^[a-z]/.test(known.slice(typed.length))
      ? [known]
      : [],
  );
  if (longer.length > 1) return longer;
  const all: Known[] = [
    ...nameTable().flatMap((names, index) =>
      names.map((one) => ({
        name: one,
        isSecure: () => algorithmAt(index).security === 'cryptographic',
      })),
    ),
    ...SIZED_NAMES.map((one) => ({ name: one, isSecure: () => true })),
  ];
  const near = nearestWords(typed, all, (known) => squash(known.name)).filter((known) =>
    keepsStrength(typed, known),
  );
  const secure = near.filter((known) => known.isSecure());
  return (secure.length === 0 ? near : secure).slice(0, 3).map((known) => known.name);
}
