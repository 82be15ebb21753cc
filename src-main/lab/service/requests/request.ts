import type * as z from 'zod';
import type { LabMethod, LabMethods } from '../../../../src-shared/api/lab-api';
import type { LabState } from '../lab-state';

export type RequestOf<M extends LabMethod> = Parameters<LabMethods[M]>[0];
export type ResultOf<M extends LabMethod> = ReturnType<LabMethods[M]>;

export interface Handler<M extends LabMethod> {
  /** Nothing from a window is trusted until it has passed this. */
  schema: z.ZodType<RequestOf<M>>;
  handle(lab: LabState, request: RequestOf<M>): ResultOf<M> | Promise<ResultOf<M>>;
}

export type Handlers<Methods extends LabMethod = LabMethod> = { [M in Methods]: Handler<M> };
