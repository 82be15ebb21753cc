/** All the messages in some data, outermost first. */
export function messagesIn(data) {
  if (data === null || typeof data !== 'object') return [];
  const own = typeof data.code === 'string' ? [data] : [];
  return [...own, ...Object.values(data).flatMap(messagesIn)];
}

export function codesIn(data) {
  return messagesIn(data).map(({ code }) => code);
}
