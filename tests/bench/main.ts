import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureBuilt } from '../../scripts/bootstrap.js';
import { findTool, GCC, QEMU } from '../support/tools';
import { leaveOutCertificates } from './measure';
import { OWN_WORKLOADS } from './own-kernels';
import { KERNEL_FOLDERS, realWorkloads } from './real-kernels';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: 'string', default: '3' }, kernels: { type: 'string' } },
});

function refuse(reason) {
  console.error(reason);
  process.exit(2);
}

const repeats = Number(values.repeats);
const kernels = values.kernels && resolve(process.env.INIT_CWD ?? '.', values.kernels);
const workloads = kernels ? realWorkloads(kernels) : OWN_WORKLOADS;
const names = positionals.length > 0 ? positionals : Object.keys(workloads);
const missingTools = [GCC, QEMU].filter((tool) => !findTool(tool));
if (!Number.isInteger(repeats) || repeats < 1) refuse('--repeats needs a whole number above 0.');
if (names.some((name) => !Object.hasOwn(workloads, name))) {
  const how = kernels ? 'With' : 'Without';
  refuse(`${how} --kernels, choose among: ${Object.keys(workloads).join(', ')}.`);
}
if (missingTools.length > 0) refuse(`The benchmark needs ${missingTools.join(' and ')}.`);
for (const name of kernels ? names : []) {
  const folder = join(kernels, KERNEL_FOLDERS[name]);
  if (!existsSync(folder)) refuse(`The workload "${name}" needs a kernel in ${folder}.`);
}

if (!kernels) leaveOutCertificates();
ensureBuilt();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
if (process.env.NODE_EXTRA_CA_CERTS) console.log('NODE_EXTRA_CA_CERTS is set.');
console.log('\n| Workload | Ours | Against | Ratio | Target | Peak memory |');
console.log('| --- | --: | --: | --: | --: | --: |');
for (const name of names) {
  for await (const row of workloads[name](repeats)) {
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
