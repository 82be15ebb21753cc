import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { ensureBuilt } from '../../scripts/bootstrap.js';
import { findTool, GCC, QEMU } from '../support/tools';
import { WORKLOADS } from './workloads';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: 'string', default: '3' } },
});
const names = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
const unknown = names.filter((name) => !(name in WORKLOADS));
const missing = [GCC, QEMU].filter((tool) => !findTool(tool));
if (unknown.length > 0) throw new Error(`Choose among ${Object.keys(WORKLOADS).join(', ')}`);
if (missing.length > 0) throw new Error(`The benchmark needs ${missing.join(' and ')}`);

ensureBuilt();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Workload | Ours | Against | Ratio | Target | Peak memory |');
console.log('| --- | --: | --: | --: | --: | --: |');
for (const name of names) {
  for await (const row of WORKLOADS[name](Number(values.repeats))) {
    const ratio = row.ours / row.against;
    const cells = [
      row.name,
      ...[row.ours, row.against].map((value) => `${value.toPrecision(3)} ${row.unit}`),
      ratio.toPrecision(2),
      `${row.target}${ratio > row.target ? ' (missed)' : ''}`,
      row.peak ? `${row.peak.toFixed(0)} MiB` : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
    if (ratio > row.target) process.exitCode = 1;
  }
}
