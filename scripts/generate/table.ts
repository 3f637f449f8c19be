// The table of docs/algorithms.md.
import type { LengthRule, NumberRule, RegistryRow } from '../../lib/core/backend';
import { limits, rows } from './registry';

const count = (value: number): string => value.toLocaleString('en-US');

function either(values: number[]): string {
  const texts = values.map(count);
  return [texts.slice(0, -1).join(', '), ...texts.slice(-1)].filter(Boolean).join(' or ');
}

function otherSizes({ sizes, xof, options, allowedBits }: RegistryRow): string {
  if (xof) return 'Any (XOF)';
  if (!options.includes('bits')) return '';
  if (sizes.max === 8 * limits.maxOutputSize) return 'Any';
  const [, except] = /except (\d+)/.exec(allowedBits) ?? [];
  if (sizes.choices && except === undefined)
    return either(sizes.choices.filter((bits) => bits !== sizes.default));
  return `${sizes.min} to ${count(sizes.max)}${except === undefined ? '' : `, except ${except}`}`;
}

function describeLength({ min, max, step }: LengthRule): string {
  if (max === limits.maxOptionSize) return '';
  if (step !== 1) {
    const sizes = Array.from({ length: (max - min) / step + 1 }, (_, i) => min + i * step);
    return ` (${either(sizes)} bytes)`;
  }
  return ` (${min === max ? min : min === 0 ? `up to ${max}` : `${min} to ${max}`} bytes)`;
}

export function describeRange(rule: NumberRule): string {
  const upTo = rule.max === Number.MAX_SAFE_INTEGER ? '' : ` to ${count(rule.max)}`;
  return `from ${rule.min}${upTo}, by default ${count(rule.default)}`;
}

function describeOptions({
  options,
  lengths,
  numbers,
  seedBits,
  roundChoices,
}: RegistryRow): string {
  const rules: Partial<Record<string, LengthRule>> = lengths;
  const ranges: Partial<Record<string, NumberRule>> = numbers;
  return options
    .filter((option) => option !== 'bits' && option !== 'length')
    .map((option) => {
      const rule = rules[option];
      const name = rule?.required || option === 'hash' ? `**${option}**` : option;
      if (option === 'seed' && seedBits !== 0) return `${name} (a ${seedBits}-bit number)`;
      if (option === 'rounds') return `${name} (${either(roundChoices)})`;
      const range = ranges[option];
      if (range) return `${name} (${describeRange(range)})`;
      return name + (rule ? describeLength(rule) : '');
    })
    .join(', ');
}

function sharedCells(row: RegistryRow): string {
  return [otherSizes(row), describeOptions(row), row.security, row.standard].join(' | ');
}

/** Algorithms that differ only in their default size share a line, if their names sort nearby. */
export function writeTable(): string {
  const groups = new Map<string, [RegistryRow, ...RegistryRow[]]>();
  for (const row of rows) {
    const key = row.name.charAt(0) + sharedCells(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  const lines = [...groups.values()].map((group) => {
    const bits = group.map((row) => (row.wrapsHash ? 'Those of its hash' : `${row.sizes.default}`));
    return [
      group.map(({ name }) => `\`${name}\``).join(', '),
      new Set(bits).size > 1 ? bits.join(', ') : bits[0],
      sharedCells(group[0]),
    ];
  });
  const header = ['Name', 'Default bits', 'Other sizes', 'Options', 'Security', 'Defined in'];
  return [header, header.map(() => '---'), ...lines]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
