import { compile, instantiate, type PlainFunction } from '../wasm/module';
import { CORE_FUNCTIONS, type CoreHost, HOST_FUNCTIONS } from './calls';
import { findDecoded } from './decoded';
import { dispatch } from './dispatcher';
import { interpret } from './interpreter';
import * as paging from './paging';
import * as schedule from './schedule';
import { findTime } from './system';
import * as turns from './turns';

const SOURCES = { ...schedule, ...paging, ...turns, findTime, findDecoded, interpret, dispatch };

/** Every machine in a thread shares it, and with it the code that V8 has optimised. */
let module: WebAssembly.Module | undefined;

/** The part of the fast engine that is the same for every guest. */
export function createCore(
  memory: WebAssembly.Memory,
  table: WebAssembly.Table,
  host: CoreHost,
): PlainFunction {
  module ??= compile({
    imports: HOST_FUNCTIONS,
    importsTable: true,
    functions: CORE_FUNCTIONS.map((name) => SOURCES[name]()),
  });
  return instantiate(module, { memory, table, ...host });
}
