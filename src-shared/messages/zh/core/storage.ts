import type { storage as english } from '../../en/core/storage';

export const storage: typeof english = {
  cancelled: '已取消。',
};
