import { loadChunk } from './load-chunk';

loadChunk('./worker.cjs');
