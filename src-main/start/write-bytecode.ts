// The build runs this in a process of its own, since it changes V8's flags.
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { bytecodePath, compileChunk } from './load-chunk';

for (const chunk of process.argv.slice(2)) {
  // Every function is compiled, not only the outermost.
  setFlagsFromString('--no-lazy');
  const script = compileChunk(chunk);
  // V8 accepts bytecode only under the flags that were set when it was written.
  setFlagsFromString('--lazy');
  writeFileSync(bytecodePath(chunk), script.createCachedData());
}
