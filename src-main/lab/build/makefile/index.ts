export { UNKNOWN } from './expand';
export { Makefile, type Command, type Place } from './makefile';
export type { Line } from './statements';
