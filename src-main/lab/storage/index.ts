export { writeAtomically } from './atomic-write';
export { errorCode, explainFileError, unlessMissing, withFileErrors } from './file-errors';
