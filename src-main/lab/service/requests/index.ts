import type { LabMethod } from '../../../../src-shared/api/lab-api';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import type { LabState } from '../lab-state';
import { appRequests } from './app';
import { debugRequests } from './debugging';
import { exportRequests } from './exports';
import { gradingRequests } from './grading';
import { progressRequests } from './progress';
import { reportRequests } from './report';
import type { Handler, Handlers, ResultOf } from './request';
import { runRequests } from './runs';
import { workspaceRequests } from './workspace';

const HANDLERS: Handlers = {
  ...appRequests,
  ...workspaceRequests,
  ...runRequests,
  ...debugRequests,
  ...gradingRequests,
  ...exportRequests,
  ...progressRequests,
  ...reportRequests,
};

export function isLabMethod(method: unknown): method is LabMethod {
  return typeof method === 'string' && Object.hasOwn(HANDLERS, method);
}

export function handleRequest<M extends LabMethod>(
  lab: LabState,
  method: M,
  request: unknown,
): ResultOf<M> | Promise<ResultOf<M>> {
  const { schema, handle }: Handler<M> = HANDLERS[method];
  const parsed = schema.safeParse(request);
  if (parsed.success) return handle(lab, parsed.data);
  const [{ path, message: problem }] = parsed.error.issues;
  const field = path.join('.') || 'request';
  throw new InputError(message('storage.badRequest', { field, method, problem }));
}
