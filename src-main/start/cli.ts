import { loadChunk } from './load-chunk';

loadChunk('./cli.cjs');
