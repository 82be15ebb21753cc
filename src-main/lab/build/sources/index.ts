export { decodeSource, encodeSource, type SourceForm } from './encoding';
export { findKernelFolder, readSources, SOURCE_LIMITS, writeSources } from './folder';
export { applySettings, describeSettings, setDefines, type KernelSettings } from './settings';
export { isTextSource, LINKER_SCRIPT, plainBytes, revisionOf, type Sources } from './sources';
export { stageSources } from './stages';
