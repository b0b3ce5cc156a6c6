export interface Figure {
  name: string;
  measured: string;
  target?: string;
  met?: boolean;
}

/** The nearest rank: the smallest sample that is not below that share of the samples. */
function percentile(samples: readonly number[], share: number) {
  if (!samples.length) throw new Error('Nothing was measured.');
  return samples.toSorted((a, b) => a - b)[Math.ceil(share * samples.length) - 1];
}

export const median = (samples: readonly number[]) => percentile(samples, 0.5);
export const time = (ms: number) => (ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`);
export const megabytes = (amount: number) => `${amount.toFixed(0)} MB`;

export function ratio(name: string, value: string, actual: number, limit: number): Figure {
  return { name, measured: `${actual.toFixed(2)} (${value})`, target: `at most ${limit}`, met: actual <= limit };
}

export function latency(name: string, samples: readonly number[], tscTime: number, divisor: number): Figure {
  const p95 = percentile(samples, 0.95);
  const times = tscTime / p95;
  return {
    name: `${name}, 95th percentile of ${samples.length}`,
    measured: `1/${times < 10 ? Math.floor(10 * times) / 10 : Math.floor(times)} of tsc 6 (${time(p95)}; median ${time(median(samples))})`,
    target: `at most 1/${divisor}`,
    met: p95 <= tscTime / divisor,
  };
}

export function table(figures: readonly Figure[]) {
  const rows = figures.map(({ name, measured, target = '', met }) => [
    name,
    measured,
    target,
    met === undefined ? '' : met ? 'yes' : 'NO',
  ]);
  const all = [['Figure', 'Measured', 'Target', 'Met'], ...rows];
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  all.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return all.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n');
}
