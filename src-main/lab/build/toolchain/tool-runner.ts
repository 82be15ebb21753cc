import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Diagnostic } from '../../../../src-shared/api/types';
import { message } from '../../../../src-shared/messages/message';
import { diagnosticAt } from '../plan';
import { runTool } from './run-tool';
import type { ScratchFolder } from './scratch';

export interface Step {
  command: string[];
  /** The file that a message about the step should name. */
  subject: string;
  output: string;
}

/** A step's product, or only its log if it failed. */
export interface StepResult {
  bytes: Uint8Array | null;
  log: string;
}

/** Runs the steps of one build, as many at once as there are cores. */
export class ToolRunner {
  /** Set when a tool hangs. No further tool is then started. */
  hang: Diagnostic | null = null;
  private freeCores = availableParallelism();
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly toolName: string,
    private readonly timeoutSeconds: number,
    private readonly signal?: AbortSignal,
  ) {}

  async run(step: Step, scratch: ScratchFolder): Promise<StepResult> {
    if (this.freeCores-- <= 0) await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      return this.hang ? { bytes: null, log: '' } : await this.perform(step, scratch);
    } finally {
      this.freeCores++;
      this.waiting.shift()?.();
    }
  }

  private async perform(step: Step, scratch: ScratchFolder): Promise<StepResult> {
    const { toolName, timeoutSeconds, signal } = this;
    scratch.makeRoomFor(step.output);
    const options = { cwd: scratch.path, timeoutSeconds, signal };
    const { status, output: log } = await runTool(step.command, options);
    if (status === 'ok') {
      const bytes = new Uint8Array(readFileSync(join(scratch.path, step.output)));
      scratch.notePlaced(step.output, bytes);
      return { bytes, log };
    }
    if (status === 'hung') {
      const facts = { tool: toolName, seconds: timeoutSeconds, file: step.subject };
      this.hang ??= diagnosticAt('error', null, message('build.toolHung', facts));
    }
    // The tool met the full disk before we did. The student's code is not at fault.
    if (/: No space left on device/.test(log)) {
      throw Object.assign(new Error(log), { code: 'ENOSPC' });
    }
    return { bytes: null, log };
  }
}
