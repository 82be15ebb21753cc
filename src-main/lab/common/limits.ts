// docs/contributors/formats.md lists these, with the limits that other modules keep beside their code.

export { MAX_GUEST_SECONDS } from '../../../emulator/probe/tracking/limits';

export { MAX_SEED } from '../../../src-shared/api/types';
export const MAX_WORKERS = 64;

export const MAX_STRESS_RUNS = 100_000;
export const MAX_JOBS = 64;
export const MAX_INPUT_BYTES = 2 ** 20;
export const MAX_REQUEST_BYTES = 32 * 2 ** 20;
export const MAX_EXPORT_SCALE = 4;
export const MAX_HOURS = 10_000;
