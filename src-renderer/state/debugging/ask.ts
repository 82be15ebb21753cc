import type { DebugMethods } from '../../../src-shared/api/debug-api';
import type { LabClient } from '../../../src-shared/api/lab-api';

export function ask<M extends keyof DebugMethods>(
  client: LabClient,
  method: M,
  ...request: Parameters<DebugMethods[M]>
): Promise<ReturnType<DebugMethods[M]>> {
  return (client.call as (...all: unknown[]) => Promise<never>)(method, ...request);
}
