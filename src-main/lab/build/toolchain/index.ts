export { buildKernel, type ToolchainOptions, type BuildResult, type UserProgram } from './build';
export { gccInstalled } from './compilers';
