export { codeOf, enclosingDefinition, findDefines } from './c-text';
export { mendForClang } from './clang-mends';
export { decodeSource, encodeSource, textOf, type SourceForm } from './encoding';
export { findKernelFolder, isKernel, readSources, SOURCE_LIMITS, writeSources } from './folder';
export { isSourcePath, layoutOf, layoutOfPaths, type Layout } from './layout';
export { findLookAlikes, type LookAlikes } from './look-alikes';
export { isPracticeKernel, stageSources } from './practice-kernel';
export { applySettings, describeSettings, setDefines, writtenValues } from './settings';
export { isTextSource, plainBytes, revisionOf, type Sources } from './sources';
