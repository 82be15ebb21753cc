export { decodeSource, encodeSource, type SourceForm } from './encoding';
export { findKernelFolder, isKernel, readSources, SOURCE_LIMITS, writeSources } from './folder';
export { isSourcePath, layoutOf, layoutOfPaths, type Layout } from './layout';
export { isPracticeKernel, stageSources } from './practice-kernel';
export { applySettings, describeSettings, setDefines, type KernelSettings } from './settings';
export { isTextSource, LINKER_SCRIPT, plainBytes, revisionOf, type Sources } from './sources';
