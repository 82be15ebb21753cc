import { readElf } from '../../emulator/image/elf';
import { message } from '../../src-shared/messages/message';
import { startBrowserHost } from '../browser/host';
import { readKernel } from '../lab/build/kernel';
import { Lab } from '../lab/service/lab';
import { unpackIfZip } from '../lab/workspace/import';
import { words } from './language';
import { launchElectron } from './launch-electron';
import { PASSED, print, printJson, say, type ExitStatus } from './output';

interface OpenFlags {
  browser?: boolean;
  launch: boolean;
  json?: boolean;
}

async function openBrowser(url: string): Promise<void> {
  const failed = (): void => say(words.text.desktop.noBrowser);
  await import('open')
    .then(({ default: openUrl }) => openUrl(url))
    .then((opener) => opener.on('error', failed).on('exit', (code) => code && failed()), failed);
}

function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
  });
}

export async function open(target: string | undefined, flags: OpenFlags): Promise<ExitStatus> {
  // A mistyped path or command is answered here, before any window opens.
  const unpacked =
    target &&
    (await unpackIfZip(target, (notice) =>
      say(typeof notice === 'string' ? notice : words.say(notice)),
    ));
  const kernel = unpacked === undefined ? null : await readKernel(unpacked);
  if (kernel?.kind === 'elf') readElf(kernel.elf);
  const path = kernel?.path;

  if (flags.launch && !flags.browser) {
    const obstacle = await launchElectron(path);
    if (obstacle === null) return PASSED;
    say(words.say(message('desktop.opensInBrowser', { obstacle })));
    if (obstacle.code === 'desktop.notDownloaded') say(words.text.desktop.downloadAdvice);
  }

  const lab = await Lab.start({ dialogs: null, target: path });
  const host = await startBrowserHost(lab);
  const ended = untilSignal();
  if (flags.json) printJson({ url: host.url });
  else print(host.url);
  say(words.text.desktop.serving);
  if (flags.launch) void openBrowser(host.url);

  await ended;
  host.close();
  await lab.close();
  // A browser that does not answer the socket's close must not keep the terminal waiting.
  process.exit(PASSED);
}
