import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Sample {
  seconds: number;
  /** The most that the process and all its children held at one time. */
  megabytes: number;
}

export const ISADOC = [process.execPath, join(import.meta.dirname, '../bin/isadoc.js')];

const SAMPLING_INTERVAL = 50;

/** Linux only; elsewhere memory reads as 0. */
function residentMegabytes(pid: string): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentMegabytes(child), own);
  } catch {
    return 0;
  }
}

/** Status 1 only says that the sources have faults. */
export async function measure(
  [command, ...args]: string[],
  env: Record<string, string> = {},
): Promise<Sample> {
  const start = performance.now();
  const child = spawn(command!, args, { env: { ...process.env, ...env }, stdio: 'ignore' });
  let megabytes = 0;
  const timer = setInterval(
    () => (megabytes = Math.max(megabytes, residentMegabytes(String(child.pid)))),
    SAMPLING_INTERVAL,
  );
  const [status] = (await once(child, 'close').finally(() => clearInterval(timer))) as [number | null];
  if (status !== 0 && !(status === 1 && args.includes('check')))
    throw new Error(`${command} ${args.slice(0, 6).join(' ')} ended with ${status}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function summarise(samples: Sample[]): Sample {
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
  };
}

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
