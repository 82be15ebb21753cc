/** In each list, a folder may import only from those before it. */
const ORDERS = {
  emulator: ['image', 'cpu', 'devices', 'jit', 'machine', 'replay', 'debug', 'probe'],
  'emulator/jit': ['wasm', 'emit', 'regions', 'core'],
  'emulator/probe': ['layout', 'tracking', 'ending', 'detectors'],
  'src-shared': ['trace', 'assignments', 'paint', 'api'],
  'src-main': ['lab', 'gdb', 'browser', 'electron', 'cli'],
  'src-main/lab': [
    'common',
    'storage',
    'build',
    'runs',
    'export',
    'grading',
    'report',
    'progress',
    'workspace',
    'service',
  ],
  'src-main/lab/build': ['sources', 'makefile', 'plan', 'toolchain'],
  'src-renderer': ['state', 'common', 'panels', 'app'],
};

const oneWay = Object.entries(ORDERS).flatMap(([parent, folders]) =>
  folders.slice(0, -1).map((folder, index) => ({
    name: `one-way:${parent}/${folder}`,
    severity: 'error',
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(index + 1).join('|')})/` },
  })),
);

const childrenKeepToThemselves = ['emulator', 'emulator/probe'].map((parent) => ({
  name: `no-import-from-parent:${parent}`,
  severity: 'error',
  from: { path: `^${parent}/[^/]+/` },
  to: { path: `^${parent}/[^/]+$` },
}));

export default {
  forbidden: [
    ...oneWay,
    ...childrenKeepToThemselves,
    {
      name: 'emulator-knows-no-assignment',
      severity: 'error',
      from: { path: '^emulator/' },
      to: { path: '^src-shared/assignments/' },
    },
    {
      name: 'panels-stand-alone',
      severity: 'error',
      from: { path: '^src-renderer/panels/([^/]+)/' },
      to: { path: '^src-renderer/panels/', pathNot: '^src-renderer/panels/$1/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    includeOnly: '^(emulator|src-)',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { extensions: ['.ts', '.js', '.svelte'] },
  },
};
