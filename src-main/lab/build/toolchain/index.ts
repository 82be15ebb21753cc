export { buildKernel, type BuildOptions, type BuildResult, type UserProgram } from './build';
export { gccInstalled } from './compilers';
