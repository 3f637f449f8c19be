import { join } from 'node:path';
import { cpuClock } from '../measure';
import { outputOf } from '../processes';
import type { Gauge, Race, Section } from '../rows';
import { isSmokeRun } from '../sizes';
import { type Load, LONE_UPLOADS, MANY_UPLOADS, SMALL_BODIES, upload, type Way } from '../uploads';

const PEER = 'node:crypto on each chunk';
const NO_HASH = 'a `PassThrough` that hashes nothing';

function speed(label: string, name: string, load: Load, goal: number, stores = true): Race {
  const peer = {
    name: PEER,
    work: () => upload(stores ? 'nodeTap' : 'nodeAlone', name, load),
    goal,
  };
  const ceiling = { name: NO_HASH, work: () => upload('noHash', name, load), yardstick: true };
  return {
    label,
    bytes: load.count * load.size,
    work: () => upload(stores ? 'tap' : 'alone', name, load),
    peers: stores ? [peer, ceiling] : [peer],
  };
}

function speedAndCpu(label: string, name: string, load: Load, goals: [number, number]): Race[] {
  const cpu = speed(`${label}, for each second of CPU time`, name, load, goals[1]);
  return [speed(label, name, load, goals[0]), { ...cpu, clock: cpuClock }];
}

function pausedMemory(label: string, way: Way): Gauge {
  const script = [join(__dirname, '../paused-uploads.ts'), way, ...(isSmokeRun ? ['--smoke'] : [])];
  return {
    label: `Memory of a paused upload, with ${label}`,
    measure: () =>
      Number(outputOf(process.execPath, '--expose-gc', ...process.execArgv, ...script)),
    unit: 'kB',
  };
}

export const section: Section = {
  secondsPerRace: 8,
  rows: [
    ...speedAndCpu('32 uploads of 8 MiB at once, MD5', 'md5', MANY_UPLOADS, [2.2, 1.8]),
    ...speedAndCpu('32 uploads of 8 MiB at once, SHA-256', 'sha256', MANY_UPLOADS, [1.2, 1]),
    ...speedAndCpu('One upload of 8 MiB at a time, SHA-256', 'sha256', LONE_UPLOADS, [1, 0.85]),
    speed('10,000 bodies of 2 KiB, one at a time, SHA-256', 'sha256', SMALL_BODIES, 0.9),
    speed('The same bodies with `hashStream`', 'sha256', SMALL_BODIES, 0.9, false),
    { ...pausedMemory('`createHashStream`', 'tap'), limit: 100 },
    pausedMemory(PEER, 'nodeTap'),
  ],
};
