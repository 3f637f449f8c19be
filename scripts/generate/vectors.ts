import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../setup/steps.mjs';

export interface Vector {
  /** The file and the line number, for messages. */
  place: string;
  line: string;
  record: Record<string, unknown>;
  algorithm: string;
  /** The digest's bytes. */
  size: number;
  /** The message's bytes. It is zero for a tuple. */
  length: number;
  /** How many items it has if it is a tuple, and otherwise zero. */
  itemCount: number;
}

interface Fields {
  algorithm: string;
  digest: string;
  input?: string;
  pattern?: number;
  ones?: number;
  items?: string[];
}

export const MESSAGE_FIELDS = ['input', 'pattern', 'ones', 'items'];

function parseLine(line: string, place: string): Fields & Vector['record'] {
  let record: Partial<Fields> | null;
  try {
    record = JSON.parse(line) as Partial<Fields> | null;
  } catch {
    throw new Error(`${place} is not JSON. Each line must be one case, and none may be blank.`);
  }
  if (typeof record?.algorithm !== 'string' || typeof record.digest !== 'string')
    throw new Error(`${place} needs the fields "algorithm" and "digest", as strings.`);
  return { ...record, algorithm: record.algorithm, digest: record.digest };
}

export function toVector(line: string, place: string): Vector {
  const record = parseLine(line, place);
  const { algorithm, digest, input = '', pattern, ones, items = [] } = record;
  return {
    place,
    line,
    record,
    algorithm,
    size: digest.length / 2,
    length: pattern ?? ones ?? input.length / 2,
    itemCount: items.length,
  };
}

export function messageOf({ record, length }: Vector): Buffer {
  if (typeof record['input'] === 'string') return Buffer.from(record['input'], 'hex');
  if ('ones' in record) return Buffer.alloc(length, 0xff);
  return Buffer.from(Array.from({ length }, (_, i) => i % 251));
}

export function optionsOf({ record }: Vector): [string, unknown][] {
  const others = ['algorithm', 'digest', ...MESSAGE_FIELDS];
  return Object.entries(record).filter(([name]) => !others.includes(name));
}

export function readLines(path: string): string[] {
  return readFileSync(join(root, path), 'utf8').trimEnd().split('\n');
}

/** An algorithm that is one size of another has no vectors of its own, and takes that one's. */
function borrowVectors(vectors: Vector[]): Vector[] {
  const sameAs = JSON.parse(
    readFileSync(join(root, 'test/fixtures/same-as.json'), 'utf8'),
  ) as Record<string, { algorithm: string; bits: number }>;
  return Object.entries(sameAs).flatMap(([name, same]) =>
    vectors
      .filter(({ algorithm, size }) => algorithm === same.algorithm && 8 * size === same.bits)
      .map(({ record, place }) =>
        toVector(JSON.stringify({ ...record, algorithm: name, bits: undefined }), place),
      ),
  );
}

export function readVectors(): Vector[] {
  const vectors = readdirSync(join(root, 'test/vectors'))
    .filter((name) => name.endsWith('.jsonl'))
    .sort()
    .map((name) => `test/vectors/${name}`)
    .flatMap((path) => readLines(path).map((line, i) => toVector(line, `${path}:${i + 1}`)));
  return [...vectors, ...borrowVectors(vectors)];
}
