import { InputError } from '../../src-shared/input-error';
import type { DebugQuestions } from '../../src-shared/trace/debugging';
import type { GuestTime } from '../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../src-shared/trace/inspection';
import type { Address } from '../image/address';
import { readElf } from '../image/elf';
import { CodeImage } from './code/code-image';
import type { DebuggableRun } from './debuggable-run';
import { Debuggee } from './debuggee';
import { History } from './history/history';
import { findHits } from './stepping/line-breakpoints';
import { MachineStepper } from './stepping/machine-stepper';
import { stepSource } from './stepping/step-source';
import { problemOf } from './values/format';
import type { FrameScope } from './values/frame-scope';
import { viewRun } from './views/inspection';
import { viewInstructions, viewMemory, viewPageWalk } from './views/memory';
import { viewChildren, viewExpression, viewScopes } from './views/values';

/** A user program's ELF file, with its debug information. */
export interface UserProgram {
  name: string;
  elf: Uint8Array;
}

export interface InspectRequest {
  time: GuestTime;
  step?: InspectionStep;
}

export interface SessionQuestions extends DebugQuestions {
  inspect(request: InspectRequest): Inspection;
}

export type Question = keyof SessionQuestions;
export type RequestFor<Name extends Question> = Parameters<SessionQuestions[Name]>[0];
export type AnswerTo<Name extends Question> = ReturnType<SessionQuestions[Name]>;

type Answerers = {
  [Name in Question]: (debuggee: Debuggee, request: RequestFor<Name>) => AnswerTo<Name>;
};

function addressOf(scope: FrameScope, where: string): Address {
  return scope.evaluator.addressIn(scope.evaluate(where));
}

const ANSWERERS: Answerers = {
  inspect(debuggee, { time, step }) {
    debuggee.goTo(time);
    const start = debuggee.machine.time;
    if (step) new MachineStepper(debuggee.rewinder).step(step);
    if (debuggee.machine.time > debuggee.machine.justAfter(debuggee.end)) debuggee.goTo(start);
    return viewRun(debuggee.run, debuggee.images);
  },
  listScopes: (debuggee, request) => viewScopes(debuggee.visit(request).scope),
  evaluate(debuggee, request) {
    const { scope } = debuggee.visit(request);
    return request.expressions.map((expression) => viewExpression(scope, expression));
  },
  expandValue: (debuggee, request) =>
    viewChildren(debuggee.visit(request).scope, request.expression, request.start),
  readMemory(debuggee, request) {
    const { scope } = debuggee.visit(request);
    return viewMemory(scope.memory, addressOf(scope, request.where), request.size);
  },
  disassemble(debuggee, request) {
    const { scope } = debuggee.visit(request);
    const where = request.where ? addressOf(scope, request.where) : null;
    return viewInstructions(debuggee.images, scope.frame.stack[0], where);
  },
  walkPageTable(debuggee, request) {
    const { scope } = debuggee.visit(request);
    return viewPageWalk(scope.memory, addressOf(scope, request.where));
  },
  stepSource(debuggee, request) {
    const stop = stepSource(debuggee, request);
    return { ...stop, inspection: viewRun(debuggee.run, debuggee.images) };
  },
  findHits: (debuggee, { breakpoints }) => findHits(debuggee, breakpoints),
  findLastWrite: (debuggee, request) => new History(debuggee, request).lastWrite(),
  traceValue: (debuggee, request) => new History(debuggee, request).overTime(),
};

/** Answers the window's questions about one run, by replaying it on a machine of its own. */
export class DebugSession {
  private readonly debuggee: Debuggee;

  /** `run` stands at power-on. */
  constructor(run: DebuggableRun, programs: readonly UserProgram[] = []) {
    const images = programs.map(({ name, elf }) => new CodeImage(readElf(elf), undefined, name));
    this.debuggee = new Debuggee(run, images);
  }

  /** `end` is how far the run has got. What cannot be answered throws an InputError. */
  ask<Name extends Question>(
    name: Name,
    request: RequestFor<Name>,
    end = Infinity,
  ): AnswerTo<Name> {
    this.debuggee.end = end;
    try {
      return ANSWERERS[name](this.debuggee, request);
    } catch (error) {
      throw new InputError(problemOf(error));
    }
  }
}
