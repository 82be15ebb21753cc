export { buildKernel, type BuildOptions, type BuildResult } from './build';
export { gccInstalled } from './compilers';
